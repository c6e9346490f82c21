/** Syft starts a path with a separator, which stands for the folder or image that it scanned. */
export const syftPath = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "")
