import { type LegName, legNameOf } from "../../shared/call/legs";
import { resolveOptions } from "../../shared/call/options";
import type { Settings } from "../../shared/settings";
import type { InputFile } from "./find-inputs";
import { fileSource, sidecarOf } from "./local-file";

/** Undefined too for a file that cannot be read, which says why when its turn comes. */
async function legOf({ path, name }: InputFile, settings: Settings): Promise<LegName | undefined> {
  try {
    const { input } = resolveOptions(settings.AFTERCALL_OPTIONS, (await sidecarOf(path))?.options);
    const leg = legNameOf(name, input.legSuffixes);
    if (!leg) return undefined;
    const { isMono } = await import("../../shared/audio/index.js");
    return (await isMono({ ...(await fileSource(path)), name })) ? leg : undefined;
  } catch {
    return undefined;
  }
}

/** The calls among the files: each second leg is taken into its first. */
export async function pairLegs(files: InputFile[], settings: Settings): Promise<InputFile[]> {
  const calls: InputFile[] = [];
  const byStem = new Map<string, { side: number; call: InputFile }>();
  for (const file of files) {
    const leg = await legOf(file, settings);
    const own = { ...file };
    const met = leg && byStem.get(leg.stem);
    if (leg && met && met.side !== leg.side && !met.call.otherLeg) {
      const [first, otherLeg] = leg.side === 0 ? [own, { ...met.call }] : [met.call, own];
      Object.assign(met.call, first, { otherLeg });
    } else {
      if (leg) byStem.set(leg.stem, { side: leg.side, call: own });
      calls.push(own);
    }
  }
  return calls;
}

/** A run knows all its files, so a leg waits for a partner only if it has one, and then however busy the run is. */
export function legWaitAmong(calls: InputFile[]): (name: string) => number {
  const paired = new Set(calls.flatMap(({ name, otherLeg }) => (otherLeg ? [name, otherLeg.name] : [])));
  return (name) => (paired.has(name) ? 60 : 0);
}
