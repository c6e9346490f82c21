/**
 * The one version that a stored dependency's text stands for, or undefined if it is a range, a
 * placeholder, a branch or a commit. The orders cannot tell: Maven's reads nearly any word.
 */
export const pinnedVersion = (ecosystem: string, stored: string | null): string | undefined => {
  const text = stored?.trim() ?? ""
  if (!/\d/.test(text) || WILDCARD.test(text) || COMMIT.test(text) || UNSET.test(text))
    return undefined
  switch (ecosystem) {
    case "maven":
    case "nuget":
      return text
    case "pypi":
      return /^v?\d/i.test(text) ? text : undefined
    case "gem":
      return text.replace(GEM_PLATFORM, "")
    case "composer":
      return /^dev-|[.-]dev($|#)/i.test(text) ? undefined : text
    case "githubactions":
      // By convention, the tags `v4` and `v4.1` move to each new release.
      return FULL_SEMVER.test(text) ? text : undefined
    default:
      return FULL_SEMVER.test(text) ||
        SHORT_VERSION.test(text) ||
        (ecosystem === "golang" && GO_RELEASE.test(text))
        ? text
        : undefined
  }
}

/** One or two numbers, such as `2.17`: a range in a filter, as in npm, and `2.17.0` when stored. */
export const SHORT_VERSION = /^v?\d+(\.\d+)?$/

/** `1.x`, `1.x-dev`, and Gradle's `1.+`. No order reads an asterisk, an operator or a bracket. */
const WILDCARD = /^v?(\d+\.)+x($|[.-])|\+$|^~/i

/** A short run of digits alone is rather a date, such as `20040616`. */
const COMMIT = /^(?=\d*[a-f]|.{40})[\da-f]{7,}$/i

/** What Go writes for a replaced module, and Composer for a package without a version. */
const UNSET = /-00010101000000-0{12}$|\+no-version-set$/

/** Bundler's lock files append the platform, which RubyGems would read as a pre-release. */
const GEM_PLATFORM = /-(java|jruby|universal|x86|x64|i[36]86|arm|aarch64|mswin|mingw)[\w.-]*$/

const FULL_SEMVER = /^v?(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}($|[+-])/
const GO_RELEASE = /^go\d|^[\d.]+(beta|rc)\d+$/
