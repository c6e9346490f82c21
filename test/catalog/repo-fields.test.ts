// Holds to `REPO_FIELDS` what the compiler cannot: the schema, openapi.json and the names of columns.
import { Record } from "effect"
import { describe, expect, it } from "vitest"
import api from "../../openapi.json" with { type: "json" }
import { REPO_FIELD_NAMES, REPO_FIELDS } from "../../src/domain/catalog/repo-fields.ts"
import { EMPTY_DETAILS } from "../../src/domain/catalog/repo-patch.ts"
import { MAX_INT32 } from "../../src/domain/shared/numbers.ts"
import { resolveColumns } from "../../src/infrastructure/repo-records/columns.ts"
import { makeSchema } from "../../src/presentation/graphql/schema.ts"

const INPUT_FIELDS = Record.filter(REPO_FIELDS, ({ onSave }) => onSave !== "ignored")

const mayBeNull = (field) => field === "goneAt" || EMPTY_DETAILS[field] === null

describe("the GraphQL schema", () => {
  const TYPES = {
    id: "Long",
    text: "String",
    count: "Int",
    flag: "Boolean",
    instant: "DateTime",
    names: "[String!]",
  }
  const typeOf = ({ kind }, isNullable) => TYPES[kind] + (isNullable ? "" : "!")
  const fieldsOf = (type) =>
    Record.map(makeSchema().getType(type).getFields(), (field) => String(field.type))

  it("has every field in GitHubRepo", () => {
    expect(fieldsOf("GitHubRepo")).toMatchObject(
      Record.map(REPO_FIELDS, (spec, field) => typeOf(spec, mayBeNull(field))),
    )
  })

  it("has the fields of a save in GitHubRepoInput", () => {
    expect(fieldsOf("GitHubRepoInput")).toEqual(
      Record.map(INPUT_FIELDS, (spec) => typeOf(spec, spec.onSave !== "required")),
    )
  })
})

describe("openapi.json", () => {
  const { GitHubRepo, GitHubRepoInput } = api.components.schemas
  const TYPES = {
    text: { type: "string" },
    count: { type: "integer", minimum: 0, maximum: MAX_INT32 },
    flag: { type: "boolean" },
    instant: { type: "string", format: "date-time" },
    names: { type: "array", items: { type: "string" } },
  }
  const typeOf = ({ kind }, isNullable) => {
    if (kind === "id") return { $ref: "#/components/schemas/Long" }
    return isNullable ? { ...TYPES[kind], type: [TYPES[kind].type, "null"] } : TYPES[kind]
  }
  const limitsOf = ({ kind, maxItems, maxLength }) => {
    if (kind === "names") return { maxItems, items: { type: "string", maxLength } }
    return kind === "text" ? { maxLength } : {}
  }

  it("has every field in GitHubRepo", () => {
    expect(GitHubRepo.required).toEqual(REPO_FIELD_NAMES)
    expect(GitHubRepo.properties).toMatchObject(
      Record.map(REPO_FIELDS, (spec, field) => typeOf(spec, mayBeNull(field))),
    )
  })

  it("has the fields of a save in GitHubRepoInput, with their limits", () => {
    expect(GitHubRepoInput.properties).toMatchObject(
      Record.map(INPUT_FIELDS, (spec) => ({
        ...typeOf(spec, spec.onSave !== "required"),
        ...limitsOf(spec),
      })),
    )
  })
})

describe("an import", () => {
  const FIRST_RELEASE = (
    "id,owner,name,fullName,description,language,stargazersCount,forksCount,isPrivate,createdAt," +
    "updatedAt,topics,license,homepage,defaultBranch,openIssuesCount,isArchived,isFork,pushedAt,goneAt"
  ).split(",")

  it("reads each column of an export as its field", () => {
    const { sources, isExport } = resolveColumns(REPO_FIELD_NAMES)
    expect(sources.map(({ meaning }) => meaning)).toEqual(REPO_FIELD_NAMES)
    expect(isExport).toBe(true)
  })

  it("knows an export of the first release, and no file with a column more or less", () => {
    expect(resolveColumns(FIRST_RELEASE).isExport).toBe(true)
    expect(resolveColumns(FIRST_RELEASE.slice(0, -1)).isExport).toBe(false)
    expect(resolveColumns([...FIRST_RELEASE, "notes"]).isExport).toBe(false)
  })
})
