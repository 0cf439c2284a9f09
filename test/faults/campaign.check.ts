import { z } from "zod";
import { HOUR_MS } from "../../shared/clock";
import { describeCampaign, runCampaign } from "./campaign";
import { FAULTS } from "./dice";

const FULL_SIZE = 1000;

const { FAULT_SEED, FAULT_CALLS, FAULT_FROM } = z
  .object({
    FAULT_SEED: z.string().default("1"),
    FAULT_CALLS: z.coerce.number().int().positive().default(FULL_SIZE),
    FAULT_FROM: z.coerce.number().int().min(0).default(0),
  })
  .parse(process.env);

test(
  `${FAULT_CALLS} calls keep every promise under faults`,
  async () => {
    const report = await runCampaign({ seed: FAULT_SEED, calls: FAULT_CALLS, from: FAULT_FROM });
    process.stdout.write(describeCampaign(report));

    expect(report.breaches).toEqual([]);
    if (FAULT_CALLS < FULL_SIZE) return;
    expect(FAULTS.filter((fault) => !report.struck.has(fault))).toEqual([]);
    // An app that failed every call would keep the promises too.
    expect(report.outcomes.get("succeeded")).toBeGreaterThan(0.8 * (FAULT_CALLS - report.outcomes.get("erased")));
    expect(report.corrected).toBeGreaterThan(0.15 * FAULT_CALLS);
  },
  HOUR_MS,
);
