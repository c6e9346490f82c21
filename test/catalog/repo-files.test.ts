import { gzipSync } from "node:zlib"
import { stringify } from "csv-stringify/sync"
import { Effect, Result, Stream } from "effect"
import fc from "fast-check"
import iconv from "iconv-lite"
import { describe, expect, it } from "vitest"
import { scratchFile } from "../support/databases.ts"
import { forAll, storableText } from "../support/properties.ts"
import { RepoFiles } from "../../src/domain/catalog/repo-files.ts"
import { csvRows } from "../../src/infrastructure/files/csv-rows.ts"
import { JsonRecords } from "../../src/infrastructure/files/catalog/json-records.ts"
import { localRepoFiles } from "../../src/infrastructure/files/catalog/local-repo-files.ts"
import { TextWindow } from "../../src/infrastructure/files/text-window.ts"

const read = async (content) => {
  const file = { records: [], rejections: [], notes: [], fault: undefined }
  const path = scratchFile("repos", content)
  await Stream.unwrap(RepoFiles.useSync((files) => files.read(path))).pipe(
    Stream.runForEach(({ note, position, input }) =>
      Effect.sync(() => {
        if (note) file.notes.push(note)
        else if (Result.isSuccess(input)) file.records.push(input.success)
        else file.rejections.push(`${position}: ${input.failure.message}`)
      }),
    ),
    Effect.catch(({ message }) => Effect.sync(() => (file.fault = message))),
    Effect.provide(localRepoFiles),
    Effect.runPromise,
  )
  return { ...file, ids: file.records.map((record) => Number(record.id)) }
}

const readCell = (column, cell) =>
  read(
    stringify([
      ["repo_id", column],
      [1, cell],
    ]),
  )

describe("forms", () => {
  it.each([
    ["arrays back to back", '[{"id":1}][]\n[{"id":2}]'],
    ["an array of pages", '[[{"id":1}],[{"id":2}]]'],
    ["search replies", '{"n":1,"items":[{"id":1}],"more":{"id":9}}{"items" : [{"id":2}]}'],
    ["stars", '[{"starred_at":"x","repo":{"id":1}},{"starred_at":"x","repo":{"id":2}}]'],
    ["gzip", gzipSync("id\n1\n2")],
    ["NDJSON", '{"id":1}\r\n\r\n{"id":2}'],
    ["nested repos", '[{"parent":{"id":9},"owner":{"id":8,"login":"a"},"id":1},{"id":2}]'],
    ["a titled table", "Repos\nsep=;\n\n;id;owner.id\r0;1;9\r;;\r;id;owner.id\r1;2;9"],
    [
      "repos that have lists of their own",
      '{"id":1,"full_name":"a/b","items":[{"id":8,"full_name":"c/d"}]}\n{"data":[],"id":2}',
    ],
    ["such repos in an array", '[{"repos":["x"],"id":1},{"id":2,"repositories":[{"id":9}]}]'],
    [
      "a reply with an id of its own",
      '{"id":9,"name":"acme","repos":[{"id":1,"full_name":"a/b"},{"id":2}]}',
    ],
    [
      "a reply with an owner and a name",
      '{"org":"a","project":"p","repos":[{"id":1,"full_name":"a/b"},{"id":2}]}',
    ],
    [
      "a team",
      '{"id":9,"name":"Ops","slug":"ops","repositories":[{"id":1,"full_name":"a/b"},{"id":2}]}',
    ],
    [
      "a reply with a URL of its own",
      '{"url":"https://api.github.com/orgs/a/repos","items":[{"id":1,"full_name":"a/b"},{"id":2}]}',
    ],
    [
      "a reply whose repos have only URLs",
      '{"id":9,"name":"Acme","repos":[{"id":1},{"id":2,"html_url":"https://github.com/a/b"}]}',
    ],
    [
      "a repo that has only a URL and a list",
      '{"id":1,"html_url":"https://github.com/a/b","repos":[{"id":9,"full_name":"c/d"}]}\n{"id":2}',
    ],
    [
      "a reply whose repos have no owners",
      '{"id":9,"name":"Acme","repos":[{"id":1,"name":"a"},{"id":2}]}',
    ],
    ["rows as arrays", '{"columns":["id","stars"],"rows":[[1,5],[2,6]]}'],
    [
      "repos that GraphQL found by name",
      '{"data":{"a":{"databaseId":1,"nameWithOwner":"a/b"},"b":{"databaseId":2,"nameWithOwner":"a/c"}}}',
    ],
    ["a reply too long to parse whole", `{"rows":[{"id":1},${" ".repeat(2 ** 22)}{"id":2}]}`],
    ["row numbers called id", "id\trepo_id\n7\t1\n8\t2\n"],
  ])("reads %s", async (_, content) => {
    expect(await read(content)).toMatchObject({ ids: [1, 2], rejections: [], fault: undefined })
  })

  it.each(["", "[]", '{"total_count":0,"items":[]}', "\ufeffid,name\r\n"])(
    "reads %j as empty",
    async (content) => {
      expect(await read(content)).toMatchObject({ ids: [], rejections: [], fault: undefined })
    },
  )

  it.each([
    ['{"message":"Bad credentials","status":"401"}', /error reply from GitHub: "Bad credentials"/],
    ['[{"id":1,"login":"a"},{"id":2,"login":"b"}]', /holds no repos/],
    ['{"data":{"org":{"teams":{"nodes":[{"databaseId":1,"name":"a"}]}}}}', /holds no repos/],
    ["city,size\nOslo,1\n", /column such as id/],
  ])("refuses another kind of file with one message (%#)", async (content, message) => {
    const file = await read(content)
    expect([file.records, file.rejections]).toEqual([[], []])
    expect(file.fault).toMatch(message)
  })

  it("says that a file is empty", async () =>
    expect((await read("\n")).notes).toEqual(["is empty"]))

  it("reports what a GraphQL reply left out", async () => {
    const data = { viewer: { repositories: { nodes: [{ databaseId: 1 }] } } }
    const file = await read(JSON.stringify({ data, errors: [{ message: "Timed out" }] }))
    expect(file).toMatchObject({ ids: [1], rejections: [expect.stringContaining("Timed out")] })
  })

  it("reads gh's shapes, and leaves out what a record lacks", async () => {
    const repo = {
      id: "R_kgDON3UP_A",
      nameWithOwner: "acme/kit",
      primaryLanguage: { name: "Go" },
      repositoryTopics: [{ name: "cli" }],
      licenseInfo: { key: "apache-2.0", name: "Apache License 2.0" },
      defaultBranchRef: { name: "main" },
      issues: { totalCount: 4 },
      watchers: { totalCount: 9 },
      pushedAt: "0001-01-01T00:00:00Z",
    }
    const { records, notes } = await read(JSON.stringify([repo]))
    expect(records).toEqual([
      {
        id: 930418684n,
        fullName: "acme/kit",
        language: "Go",
        topics: ["cli"],
        license: "Apache-2.0",
        defaultBranch: "main",
        openIssuesCount: 4,
        pushedAt: null,
      },
    ])
    expect(notes).toEqual(["columns not used: watchers"])
  })

  it("settles fields that disagree", async () => {
    const { records } = await read(
      "id,watchers_count,stars,private,visibility\n1,9,2,true,public\n2,9,3,false,internal",
    )
    expect(records).toMatchObject([
      { stargazersCount: 2, isPrivate: true },
      { stargazersCount: 3, isPrivate: true },
    ])
  })
})

describe("encodings", () => {
  it.each([
    ["utf-8", true],
    ["utf-16le", true],
    ["utf-16le", false],
    ["utf-16be", true],
    ["windows-1252", false],
  ])("reads %s (mark: %s) across chunks", async (encoding, addBOM) => {
    const description = "Café “Müller” €5 ".repeat(9).trim()
    const text = `id,description\n${`1,${description}\n`.repeat(3000)}`
    const { records, notes } = await read(iconv.encode(text, encoding, { addBOM }))
    expect(records).toEqual(Array(3000).fill({ id: 1n, description }))
    expect(notes).toHaveLength(encoding === "windows-1252" ? 1 : 0)
  })

  it("rejects text in another code page", async () => {
    const file = await read(iconv.encode("id,description\n1,Привет\n2,plain", "windows-1251"))
    expect(file).toMatchObject({ ids: [2], rejections: [expect.stringMatching(/line 2.*UTF-8/)] })
  })
})

describe("cells", () => {
  it.each([
    ["Stargazer Count", "1,234", { stargazersCount: 1234 }],
    ["stars：int", "3", { stargazersCount: 3 }],
    ["Number_of_Forks", "12.0", { forksCount: 12 }],
    ["archived", "FALSE", { isArchived: false }],
    ["created", "2024-05-01 12:00:00", { createdAt: "2024-05-01T12:00:00Z" }],
    ["created", "1714564800", { createdAt: "2024-05-01T12:00:00.000Z" }],
    ["created", "5/13/2024 12:05 AM +0200", { createdAt: "2024-05-13T00:05:00+02:00" }],
    ["topics", "['a', 'b']", { topics: ["a", "b"] }],
    ["topics", "a; b", { topics: ["a", "b"] }],
    ["license", "MIT License", { license: "MIT" }],
    ["license", "Other", { license: null }],
    ["license", "In-house", { license: "In-house" }],
    ["license", "{'key': 'mit', 'spdx_id': None}", { license: "MIT" }],
    ["Total_Issues", "7", expect.not.objectContaining({ openIssuesCount: 7 })],
    ["deleted", "2024-05-01", { isDeleted: true }],
    ["deleted", "0", { isDeleted: false }],
    ["language", "N/A", { language: null }],
    ["name", "null", { name: "null" }],
    ["repo", "acme/kit", { fullName: "acme/kit" }],
    ["url", '=HYPERLINK("https://github.com/acme/kit.js")', { fullName: "acme/kit.js" }],
    ["url", "https://api.github.com/repos/acme/kit", { fullName: "acme/kit" }],
    ["url", "git@github.com:acme/kit.git", { fullName: "acme/kit" }],
  ])("reads %s %j", async (column, cell, expected) => {
    expect((await readCell(column, cell)).records).toMatchObject([expected])
  })

  it.each([
    ["created", "03/04/2024", /createdAt is ambiguous.*03\/04\/2024/],
    ["created", "45413", /day number/],
    ["stars", "1.234", /ambiguous/],
    ["stars", "0x10", /whole number/],
    ["private", "maybe", /true or false/],
  ])("rejects %s %j", async (column, cell, message) => {
    expect((await readCell(column, cell)).rejections).toEqual([expect.stringMatching(message)])
  })

  it("takes the order of day and month from the other dates", async () => {
    const { records } = await read("id,created\n1,03/04/2024\n2,25/04/2024")
    expect(records[0].createdAt).toBe("2024-04-03T00:00:00Z")
  })

  it("reads an id exactly or not at all", async () => {
    const ids = [
      '"9007199254740993"',
      `"${btoa("010:Repository42")}"`,
      "9007199254740993",
      '"1.23E+08"',
      '"U_kgDON3UP_A"',
    ]
    const { records, rejections } = await read(ids.map((id) => `{"id":${id}}`).join("\n"))
    expect(records).toEqual([{ id: 9007199254740993n }, { id: 42n }])
    expect(rejections.join("\n")).toMatch(/line 3.*2\^53.*\nline 4.*spreadsheet.*\nline 5.*node id/)
  })
})

describe("faults", () => {
  it.each([
    '{"id":2,"name":"cut',
    '{"id":2,"owner":',
    '{"id":2,"topics":[',
    '{"id":2,"full_name":"a/b","items":[',
    "{id:2}",
    "[warn] slow",
  ])("loses only the NDJSON line %s", async (line) => {
    const file = await read(`{"id":1}\n${line}\n{"id":3}\n{"id":4}\n`)
    expect(file).toMatchObject({ ids: [1, 3, 4], rejections: [expect.stringMatching(/^line 2/)] })
  })

  it("loses only a line that is too long, and names the limit", async () => {
    const file = await read(`{"id":1}\n{"id":2,"notes":"${"x".repeat(2 ** 22)}"}\n{"id":3}`)
    expect(file).toMatchObject({ ids: [1, 3], rejections: [expect.stringMatching(/line 2.*2 MB/)] })
  })

  it.each(['2,"open', '2,"a"b', "2", "2,a,b"])("loses only the row %s", async (row) => {
    const file = await read(`id,name\r\n1,a\r\n${row}\r\n3,"c"\r\n4,d`)
    expect(file).toMatchObject({ ids: [1, 3, 4], rejections: [expect.stringMatching(/^line 3/)] })
  })

  it.each(['[{"id":1},{"id":2', '[{"id":1},', '{"items":[{"id":1}]'])(
    "keeps what precedes the cut in %s",
    async (content) => {
      expect(await read(content)).toMatchObject({
        ids: [1],
        fault: expect.stringMatching(/cut off/),
      })
    },
  )
})

describe("an export", () => {
  const repo = {
    id: "9007199254740993",
    owner: "acme",
    name: "null",
    fullName: "acme/null",
    description: " a\r\nb ",
    language: "N/A",
    stargazersCount: 1,
    forksCount: 2,
    isPrivate: true,
    createdAt: "0001-01-01T00:00:00Z",
    updatedAt: "2024-05-01T12:00:00.123456Z",
    topics: [" a,b"],
    license: "mit",
    homepage: '=HYPERLINK("x")',
    defaultBranch: "'-x",
    openIssuesCount: 3,
    isArchived: false,
    isFork: false,
    pushedAt: null,
    goneAt: "2024-06-01T00:00:00Z",
  }
  const expected = [{ ...repo, id: 9007199254740993n, isExported: true }]

  it("is read verbatim from NDJSON", async () => {
    expect((await read(JSON.stringify(repo))).records).toEqual(expected)
  })

  it("is read verbatim from CSV, less the apostrophes that guard formulas", async () => {
    const row = { ...repo, homepage: `'${repo.homepage}`, defaultBranch: "''-x" }
    const csv = stringify([row], {
      header: true,
      bom: true,
      record_delimiter: "\r\n",
      cast: { boolean: String },
    })
    expect((await read(csv)).records).toEqual(expected)
  })
})

describe("wherever a chunk ends", () => {
  const feed = (text, size, takerFor) => {
    const window = new TextWindow("repoRecord")
    const take = takerFor(window)
    const taken = []
    for (let start = 0; !window.isFinal; start += size) {
      window.text += text.slice(start, start + size)
      window.isFinal = start >= text.length
      taken.push(...take())
    }
    return taken
  }
  const size = fc.integer({ min: 1, max: 20 })

  it("rows come out as they were written", () => {
    forAll(fc.tuple(fc.array(fc.tuple(storableText(), storableText())), size), ([rows, size]) => {
      const text = stringify(rows, { record_delimiter: "\r\n", quoted_match: /[\r\n]/ })
      expect(feed(text, size, (window) => csvRows(window, ",")).map((row) => row.cells)).toEqual(
        rows,
      )
    })
  })

  it("JSON records come out as they were written", () => {
    const record = fc.record({ text: storableText(), list: fc.array(fc.record({ id: fc.nat() })) })
    forAll(
      fc.tuple(fc.array(record, { maxLength: 4 }), size, fc.nat(2)),
      ([items, size, indent]) => {
        const text = [items, { items, total: 1 }, ...items]
          .map((json) => JSON.stringify(json, null, indent))
          .join("\n")
        const taken = feed(text, size, (window) => {
          const records = new JsonRecords(window)
          return () => records.take()
        })
        expect(taken.map(({ json }) => json.success)).toEqual([...items, ...items, ...items])
      },
    )
  })
})
