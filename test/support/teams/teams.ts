export const memberInput = (name: string, overrides = {}) => ({
  name,
  email: `${name.toLowerCase().replaceAll(" ", ".")}@example.com`,
  ...overrides,
})

export const teamInput = (slug: string, overrides = {}) => ({
  slug,
  name: `Team ${slug}`,
  ...overrides,
})

export const SAVE_TEAM = "mutation ($input: TeamInput!) { saveTeam(input: $input) { id version } }"

export const OFFICE = { street: "1 Main St", city: "Springfield", state: null, country: null }
