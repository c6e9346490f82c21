import fc from "fast-check"
import {
  doTypesOverlap,
  getNamedType,
  getNullableType,
  type GraphQLSchema,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredArgument,
  isRequiredInputField,
  isUnionType,
} from "graphql"

/** An enum value or a variable, which a document has without quotes. */
class BareWord {
  readonly name: string
  constructor(name: string) {
    this.name = name
  }
  toJSON() {
    return this.name
  }
}

/** Names that generated code could trip over. */
const ODD_NAMES = ["__proto__", "constructor", "toString", "index", "then", "length", "class"]

const WRONG_VALUES = ["x", 1.5, true, [], [null], [[1]], {}, { unknown: 1 }]

/** Values for each scalar by its name, and for an argument or input field by its own. */
export type Samples = Record<string, readonly unknown[]>

/**
 * Queries of the schema, nearly all valid, each with several sets of variables. A document has one
 * or two operations, which share their fragments.
 */
export const anyQuery = (schema: GraphQLSchema, samples: Samples) =>
  fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))).map((numbers) => {
    const below = (limit) => numbers.next().value % limit
    const oneIn = (odds) => below(odds) === odds - 1
    const pick = (items) => items[below(items.length)]
    const several = (most, make) => Array.from({ length: 1 + below(most) }, make)

    const compositeTypes = Object.values(schema.getTypeMap()).filter(isCompositeType)
    const variables = new Map()
    const fragments = []
    const heads = new Map()

    /** A value of the type. `inner` makes the values within it. */
    const valueOf = (type, name, inner) => {
      if (!isNonNullType(type) && oneIn(8)) return null
      const nullable = getNullableType(type)
      if (isListType(nullable)) {
        return oneIn(4)
          ? valueOf(nullable.ofType, name, inner)
          : several(2, () => inner(nullable.ofType, name))
      }
      if (isEnumType(nullable)) return new BareWord(pick(nullable.getValues()).name)
      if (!isInputObjectType(nullable)) return pick(samples[name] ?? samples[nullable.name])
      const fields = Object.values(nullable.getFields())
      return Object.fromEntries(
        fields
          .filter((field) => isRequiredInputField(field) || oneIn(Math.ceil(fields.length / 2)))
          .map((field) => [field.name, inner(field.type, field.name)]),
      )
    }
    const constant = (type, name) => valueOf(type, name, constant)
    const constantOrVariable = (type, name) =>
      oneIn(2) ? variableOf(type, name) : valueOf(type, name, constantOrVariable)

    const print = (value) => {
      if (value instanceof BareWord) return value.name
      if (Array.isArray(value)) return `[${value.map(print).join(", ")}]`
      if (value === null || typeof value !== "object") return JSON.stringify(value)
      const fields = Object.entries(value).map(([name, field]) => `${name}: ${print(field)}`)
      return `{ ${fields.join(", ")} }`
    }

    const variableOf = (type, place) => {
      const alike = [...variables.values()].filter(
        (variable) => variable.place === place && String(variable.type) === String(type),
      )
      if (alike.length > 0 && !oneIn(3)) return new BareWord(`$${pick(alike).name}`)
      const odd = oneIn(40) && pick(ODD_NAMES)
      const name = odd && !variables.has(odd) ? odd : `v${variables.size}`
      const hasDefault = oneIn(3)
      // A default lets a nullable variable stand where a value is required.
      const declared = hasDefault && !oneIn(5) ? getNullableType(type) : type
      const suffix = hasDefault ? ` = ${print(constant(type, place))}` : ""
      const definition = `$${name}: ${declared}${suffix}`
      const isOptional = hasDefault || !isNonNullType(type)
      variables.set(name, { name, place, type, definition, isOptional })
      return new BareWord(`$${name}`)
    }

    const conditions = () =>
      ["skip", "include"]
        .filter(() => oneIn(7))
        .map((name) => {
          const [{ type }] = schema.getDirective(name).args
          return ` @${name}(if: ${print(oneIn(5) ? oneIn(2) : variableOf(type, "if"))})`
        })
        .join("")

    /** A response key keeps its arguments throughout a document, so that repeated fields merge. */
    const headOf = (field) => {
      const alias = oneIn(60) ? pick(ODD_NAMES) : oneIn(5) ? `${field.name}_${below(2)}` : undefined
      const key = `${alias} ${field.name} ${field.args.map(({ name }) => name).join()}`
      if (!heads.has(key)) {
        const args = field.args
          .filter((arg) => isRequiredArgument(arg) || oneIn(2))
          .map(({ name, type }) => `${name}: ${print(constantOrVariable(type, name))}`)
        const call = args.length > 0 ? `${field.name}(${args.join(", ")})` : field.name
        heads.set(key, alias ? `${alias}: ${call}` : call)
      }
      return heads.get(key)
    }

    const field = (type, depth) => {
      const fields = Object.values(isUnionType(type) ? {} : type.getFields())
      const objects = fields.filter((each) => isCompositeType(getNamedType(each.type)))
      const leaves = fields.filter((each) => !objects.includes(each))
      const choices = depth > 0 && objects.length > 0 && !oneIn(3) ? objects : leaves
      if (choices.length === 0 || oneIn(12)) return `__typename${conditions()}`
      const chosen = pick(choices)
      const inner = choices === objects ? selections(getNamedType(chosen.type), depth - 1) : ""
      return `${headOf(chosen)}${conditions()} ${inner}`
    }

    const overlaps = (type) => (other) => doTypesOverlap(schema, type, other)

    const spread = (type, depth) => {
      const usable = fragments.filter(({ on }) => overlaps(type)(on))
      if (usable.length > 0 && !oneIn(4)) return `...${pick(usable).name}${conditions()}`
      const on = pick(compositeTypes.filter(overlaps(type)))
      const body = selections(on, depth - 1)
      fragments.push({ name: `F${fragments.length}`, on, body })
      return `...${fragments.at(-1).name}${conditions()}`
    }

    const inlineFragment = (type, depth) => {
      const on = oneIn(4) ? undefined : pick(compositeTypes.filter(overlaps(type)))
      return `...${on ? ` on ${on}` : ""}${conditions()} ${selections(on ?? type, depth - 1)}`
    }

    const selections = (type, depth) => {
      const kinds =
        depth < 0 ? [field] : [field, field, field, field, spread, spread, inlineFragment]
      return `{ ${several(3, () => pick(kinds)(type, depth)).join(" ")} }`
    }

    const withFragments = (body) =>
      [body]
        .concat(
          fragments
            .filter(({ name }) => new RegExp(`\\.${name}\\b`).test(body))
            .map((fragment) => withFragments(fragment.body)),
        )
        .join(" ")

    const operation = (_, index) => {
      const body = selections(schema.getQueryType(), 3)
      const text = withFragments(body)
      const definitions = [...variables.values()]
        .filter(({ name }) => new RegExp(`\\$${name}\\b`).test(text))
        .map(({ definition }) => definition)
      return `query Q${index}${definitions.length > 0 ? `(${definitions.join(", ")})` : ""} ${body}`
    }

    const operations = Array.from({ length: oneIn(5) ? 2 : 1 }, operation)
    const query = [
      ...operations,
      ...fragments.map(({ name, on, body }) => `fragment ${name} on ${on} ${body}`),
    ].join("\n")

    /** At most one variable is spoilt, so that its fault is not hidden behind another's. */
    const someVariables = () => {
      const all = [...variables.values()]
      const values = new Map(
        all
          .filter(({ isOptional }) => !isOptional || !oneIn(4))
          .map(({ name, type, place }) => [name, constant(type, place)]),
      )
      if (all.length > 0 && oneIn(3))
        values.set(pick(all).name, pick([undefined, null, null, pick(WRONG_VALUES)]))
      return JSON.parse(JSON.stringify(Object.fromEntries(values)))
    }

    return Array.from({ length: 4 }, () => ({
      query,
      operationName: `Q${below(operations.length)}`,
      variables: someVariables(),
    }))
  })
