/** From the best to the worst. The catalog filters by these, so they belong to no one area. */
export const SERVICE_STATES = ["UP", "WARNING", "DOWN"] as const

export type ServiceState = (typeof SERVICE_STATES)[number]

/** Higher is worse. */
export const rankOfState = (state: ServiceState): number => SERVICE_STATES.indexOf(state)
