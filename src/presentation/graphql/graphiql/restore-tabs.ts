/**
 * A function for the browser, which takes the examples and returns the tab to open. GraphiQL ignores
 * its default tabs once it has stored any, so this adds each example to the stored ones, once. It
 * drops blank tabs, and changes no other.
 */
export const RESTORE_TABS = `(examples) => {
  const read = (key) => JSON.parse(localStorage.getItem(key))
  const write = (key, value) => localStorage.setItem(key, JSON.stringify(value))
  const blank = { variables: null, headers: null, operationName: null, response: null }
  try {
    const stored = read("graphiql:tabState") ?? { tabs: [] }
    const tabs = stored.tabs.filter((tab) => tab.query || tab.variables || tab.headers)
    const offered = tabs.length === 0 ? [] : (read("repodex:examples") ?? tabs.map((tab) => tab.title))
    for (const example of examples) {
      if (!offered.includes(example.title)) tabs.push({ ...blank, ...example, id: example.title })
    }
    const activeTabIndex = Math.max(tabs.indexOf(stored.tabs[stored.activeTabIndex]), 0)
    write("graphiql:tabState", { tabs, activeTabIndex })
    write("repodex:examples", examples.map((example) => example.title))
    return tabs[activeTabIndex]
  } catch {
    // The storage is blocked, full or damaged.
    return examples[0]
  }
}`
