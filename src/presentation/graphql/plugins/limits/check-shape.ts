import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  visit,
} from "graphql"
import { fragmentsByName } from "./fragments.ts"
import { type DocumentLimits, maxNesting, invalidDocument, tooComplex } from "./limits.ts"

/** The extent of some selections with their fragments written out. */
interface Shape {
  /** Levels of fields. */
  readonly depth: number
  /** Levels of fields and fragments. */
  readonly nesting: number
  /** Selections and uses of variables: the tokens that validation follows into fragments. */
  readonly tokens: number
}

const NOTHING: Shape = { depth: 0, nesting: 0, tokens: 0 }

/**
 * Throws if the document has too many aliases, or is too deep or too long once its fragments are
 * written out. Takes linear time and needs no valid document, so it can guard validation.
 */
export const checkShape = (document: DocumentNode, limits: DocumentLimits): void => {
  const definitions = document.definitions.filter(isExecutableDefinitionNode)
  const aliases = total(definitions, ({ selectionSet }) => countAliases(selectionSet, new Set()))
  if (aliases > limits.aliases) {
    const finding = `The document has ${aliases} aliases and repeated selections`
    throw tooComplex("aliases", finding, limits.aliases)
  }

  const shapeOf = makeShapeOf(document, limits)
  const depth = greatest(definitions, (definition) => shapeOf(definition).depth)
  if (depth > limits.depth) {
    throw tooComplex("depth", `The document has a depth of ${depth}`, limits.depth)
  }

  const operations = definitions.filter(({ kind }) => kind === Kind.OPERATION_DEFINITION)
  const tokens = total(operations, (operation) => shapeOf(operation).tokens)
  if (tokens > limits.tokens) {
    const finding = `With its fragments written out, the document has ${tokens} or more tokens`
    throw tooComplex("tokens", finding, limits.tokens)
  }
}

/**
 * Validation compares every pair of fields with one name, and every pair of spreads, that stand
 * side by side. So each of those after the first counts like an alias.
 */
const countAliases = ({ selections }: SelectionSetNode, siblings: Set<string>): number =>
  total(selections, (node) => {
    if (node.kind === Kind.INLINE_FRAGMENT) return countAliases(node.selectionSet, siblings)
    const isField = node.kind === Kind.FIELD
    const name = isField ? (node.alias ?? node.name).value : "..."
    const own = siblings.has(name) || (isField && node.alias) ? 1 : 0
    siblings.add(name)
    return own + (isField && node.selectionSet ? countAliases(node.selectionSet, new Set()) : 0)
  })

const makeShapeOf = (
  document: DocumentNode,
  limits: DocumentLimits,
): ((definition: ExecutableDefinitionNode) => Shape) => {
  const fragments = fragmentsByName(document)
  const known = new Map<ExecutableDefinitionNode, Shape | "pending">()

  const ofDefinition = (definition: ExecutableDefinitionNode, level: number): Shape => {
    const earlier = known.get(definition)
    if (earlier === "pending") {
      const name = definition.name?.value ?? ""
      throw invalidDocument(`Cannot spread fragment "${name}" within itself.`)
    }
    if (earlier) {
      checkNesting(level + earlier.nesting)
      return earlier
    }
    known.set(definition, "pending")
    const inner = ofSelections(definition.selectionSet, level)
    const shape = { ...inner, tokens: inner.tokens + countVariables(definition) }
    known.set(definition, shape)
    return shape
  }

  const ofSelections = ({ selections }: SelectionSetNode, level: number): Shape => {
    checkNesting(level + 1)
    const shapes = selections.map((node) => ofSelection(node, level + 1))
    return {
      depth: greatest(shapes, ({ depth }) => depth),
      nesting: 1 + greatest(shapes, ({ nesting }) => nesting),
      tokens: total(shapes, ({ tokens }) => 1 + tokens),
    }
  }

  const ofSelection = (node: SelectionNode, level: number): Shape => {
    if (node.kind === Kind.FRAGMENT_SPREAD) {
      const fragment = fragments.get(node.name.value)
      return fragment ? ofDefinition(fragment, level) : NOTHING
    }
    const inner = node.selectionSet ? ofSelections(node.selectionSet, level) : NOTHING
    return node.kind === Kind.FIELD ? { ...inner, depth: inner.depth + 1 } : inner
  }

  const checkNesting = (nesting: number): void => {
    if (nesting <= maxNesting(limits)) return
    const finding = `The document nests fields and fragments to a depth of ${nesting} or more`
    throw tooComplex("depth", finding, maxNesting(limits))
  }

  return (definition) => ofDefinition(definition, 0)
}

const countVariables = (definition: ExecutableDefinitionNode): number => {
  const variables: unknown[] = []
  visit(definition, { Variable: (node) => void variables.push(node) })
  return variables.length
}

const total = <A>(items: readonly A[], amountOf: (item: A) => number): number =>
  items.reduce((sum, item) => sum + amountOf(item), 0)

const greatest = <A>(items: readonly A[], amountOf: (item: A) => number): number =>
  items.reduce((most, item) => Math.max(most, amountOf(item)), 0)
