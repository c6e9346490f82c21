/** The form in which a package's name is stored, in dependencies and in advisories alike. */
export const canonicalName = (ecosystem: string, name: string): string =>
  ecosystem === "swift" && swiftName(name).trim() !== "" ? swiftName(name) : name

/**
 * A Swift package is named by the host and path of its Git URL. Syft adds the package's own name to
 * the URL. That is cut off after `.git`, after a repo on GitHub, and where it repeats the repo's name.
 */
const swiftName = (url: string): string =>
  url
    .replace(/^[a-z+]+:\/\/([^@/]*@)?(?=[^@/])/i, "")
    .replace(/^git@([^:/]+)[:/]/, "$1/")
    .replace(/(?<=[^/])(\.git(\/.*)?|\/)$/i, "")
    .replace(/^(github\.com\/[^/]+\/[^/]+)\/.*/i, "$1")
    .replace(/(?<=\/[^/]+)(\/[^/]+)\1+$/i, "$1")
