type Entity = Record<string, unknown>;
type Test = (entity: Entity) => boolean;

const TOKEN = /\s*('(?:[^']|'')*'|[()]|[^\s()']+)/gy;
const COMPARE = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
};

/** Compiles Speech's subset of OData. Throws a SyntaxError for what the service would refuse. */
export function compileFilter(filter: string, properties: string[]): Test {
  const matches = [...filter.trim().matchAll(TOKEN)];
  if (matches.map(([text]) => text).join("") !== filter.trim()) throw new SyntaxError("A string is not closed.");
  const tokens = matches.map(([, token]) => token);
  const take = (token: string) => tokens[0] === token && Boolean(tokens.shift());

  function comparison(): Test {
    const [property, operator, literal = ""] = tokens.splice(0, 3);
    if (!properties.includes(property)) throw new SyntaxError(`The property ${property} is not supported.`);
    if (property.endsWith("DateTime")) {
      if (!(operator in COMPARE) || !/^\d{4}-\d\d-\d\d/.test(literal)) throw new SyntaxError("Expected a bare date.");
      return (entity) => COMPARE[operator](Date.parse(entity[property] as string), Date.parse(literal));
    }
    if (!["eq", "ne"].includes(operator) || !literal.startsWith("'")) throw new SyntaxError("Expected a string.");
    return (entity) => COMPARE[operator](entity[property], literal.slice(1, -1).replaceAll("''", "'"));
  }

  function term(): Test {
    if (take("not")) {
      const test = term();
      return (entity) => !test(entity);
    }
    if (!take("(")) return comparison();
    const test = any();
    if (!take(")")) throw new SyntaxError("A bracket is not closed.");
    return test;
  }

  function joined(word: string, part: () => Test): Test[] {
    const tests = [part()];
    while (take(word)) tests.push(part());
    return tests;
  }

  function all(): Test {
    const tests = joined("and", term);
    return (entity) => tests.every((test) => test(entity));
  }

  function any(): Test {
    const tests = joined("or", all);
    return (entity) => tests.some((test) => test(entity));
  }

  const test = any();
  if (tokens.length) throw new SyntaxError(`Unexpected ${tokens[0]}.`);
  return test;
}
