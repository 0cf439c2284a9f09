/** Every mask is made by a rule, and every suspect that stays readable is explained by one. */
export interface Rule {
  /** As `aftercall explain` prints it. */
  name: string;
  /**
   * A case in which the rule applies, which a test runs. What is in [brackets] is masked, what is in {braces} may be,
   * and the rest stays readable. " / " parts the turns, and "A: " or "C: " gives one to the agent or the customer.
   */
  example: string;
}

export type Test<Subject> = (subject: Subject) => boolean;

/** A rule that is one line of a table, in which the first that applies decides. */
export interface Case<Subject> extends Rule {
  /** It applies when all of these hold, */
  when: Test<Subject> | Test<Subject>[];
  /** unless one of these does. */
  unless?: Test<Subject>[];
}

export const not =
  <Subject>(test: Test<Subject>): Test<Subject> =>
  (subject) =>
    !test(subject);

export const all =
  <Subject>(...tests: Test<Subject>[]): Test<Subject> =>
  (subject) =>
    allHold(tests, subject);

export const any =
  <Subject>(...tests: Test<Subject>[]): Test<Subject> =>
  (subject) =>
    anyHolds(tests, subject);

function allHold<Subject>(tests: Test<Subject>[], subject: Subject): boolean {
  for (const test of tests) if (!test(subject)) return false;
  return true;
}

function anyHolds<Subject>(tests: Test<Subject>[], subject: Subject): boolean {
  for (const test of tests) if (test(subject)) return true;
  return false;
}

export function firstCase<Subject, Line extends Case<Subject>>(
  table: readonly Line[],
  subject: Subject,
): Line | undefined {
  for (const line of table) {
    const { when, unless } = line;
    const holds = Array.isArray(when) ? allHold(when, subject) : when(subject);
    if (holds && !(unless && anyHolds(unless, subject))) return line;
  }
  return undefined;
}
