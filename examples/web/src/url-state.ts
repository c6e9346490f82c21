import { type NavigateOptions, useNavigate, useSearchParams } from "react-router"

/** Reads and writes the query string. Anyone can type one, so a value that does not fit is ignored. */
export function useUrlState() {
  const [params] = useSearchParams()
  const navigate = useNavigate()

  /** The present address with other values for one name. A new filter starts at the first page. */
  const withValues = (name: string, values: readonly string[]) => {
    const next = new URLSearchParams(params)
    next.delete("page")
    next.delete(name)
    for (const value of values) if (value) next.append(name, value)
    return { search: next.toString() }
  }

  return {
    text: (name: string) => params.get(name) ?? "",
    list: (name: string) => params.getAll(name).filter(Boolean),
    among: <Value extends string>(name: string, known: readonly Value[]) =>
      known.filter((value) => params.has(name, value)),
    page: (name = "page") => Number(params.get(name)?.match(/^[1-9]\d{0,5}$/)?.[0] ?? 1),
    with: withValues,
    /** The present address, with one of its lists turned to another page. */
    withPage: (name: string, page: number) => {
      const next = new URLSearchParams(params)
      next.set(name, String(page))
      return { search: next.toString() }
    },
    set: (name: string, values: readonly string[], options?: NavigateOptions) =>
      void navigate(withValues(name, values), options),
  }
}
