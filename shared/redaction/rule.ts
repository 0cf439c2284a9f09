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

/** A rule that is one line of a table, in which the first that applies decides. */
export interface Case<Subject> extends Rule {
  applies: (subject: Subject) => boolean;
}

export const firstCase = <Subject, Line extends Case<Subject>>(
  table: readonly Line[],
  subject: Subject,
): Line | undefined => table.find((line) => line.applies(subject));
