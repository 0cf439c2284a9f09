import { startAzurite } from "../../local/azurite";
import { type Fault, FAULTS, seededDice } from "./dice";
import { inputNumbered } from "./inputs";
import { PROMISES } from "./promises";
import { runRound, type Sabotage } from "./round";

/** Azurite slows as it fills, and emptying it leaves garbage to collect, so each round of this many has its own. */
const ROUND_CALLS = 50;

interface Plan {
  seed: string;
  calls: number;
  /** The number of the first call. A round's faults depend on the seed and on this alone. */
  from?: number;
  faults?: Fault[];
  sabotage?: Sabotage;
}

export async function runCampaign({ seed, calls, from = 0, faults, sabotage }: Plan) {
  const struck = new Map<Fault, number>();
  const outcomes = new Map<string, number>();
  let corrected = 0;
  const breaches: { promise: string; detail: string; replay: string }[] = [];

  for (let first = from; first < from + calls; first += ROUND_CALLS) {
    const length = Math.min(ROUND_CALLS, from + calls - first);
    const inputs = Array.from({ length }, (_, index) => inputNumbered(first + index));
    const azurite = await startAzurite({});
    const dice = seededDice(`${seed} ${first}`, struck, faults);
    const round = await runRound(azurite.connectionString, inputs, dice, sabotage).finally(azurite.stop);

    const replay = `FAULT_SEED=${seed} FAULT_FROM=${first} FAULT_CALLS=${length}`;
    breaches.push(...round.breaches.map((breach) => ({ ...breach, replay })));
    corrected += round.corrected;
    for (const outcome of round.outcomes) outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  }
  return { seed, calls, struck, outcomes, corrected, breaches };
}

export function describeCampaign({ seed, calls, struck, outcomes, corrected, breaches }): string {
  const counted = (label, count) => `${String(count).padStart(8)}  ${label}`;
  const verdicts = Object.keys(PROMISES).flatMap((promise) => {
    const own = breaches.filter((breach) => breach.promise === promise);
    const details = own.map(({ detail, replay }) => `            ${detail} (${replay})`);
    return [counted(promise, own.length ? "BROKEN" : "kept"), ...details];
  });
  return [
    `${calls} calls with seed ${seed}, on simulators of Speech and Language`,
    "Faults",
    ...FAULTS.map((fault) => counted(fault, struck.get(fault) ?? 0)),
    "Outcomes",
    ...[...outcomes].sort().map(([outcome, count]) => counted(outcome, count)),
    counted("of them corrected", corrected),
    "Promises",
    ...verdicts,
    "",
  ].join("\n");
}
