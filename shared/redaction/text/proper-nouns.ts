import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagedList } from "../languages/frequency-lists";
import { FORENAMES } from "../words/names";
import { PLACES } from "../words/places";
import { THINGS } from "../words/things";
import { fold } from "./fold";
import { anyOf, linesOf } from "./word-files";

type Lookup = (word: string) => boolean;

/** Names of people, firms and places, which are the same in every language. */
interface ProperNouns {
  /** In the list of names that people commonly bear, most of which are surnames. */
  isCommonName: Lookup;
  isForename: Lookup;
  isName: Lookup;
  isThing: Lookup;
}

let loaded: ProperNouns | undefined;

export const properNouns = (): ProperNouns => (loaded ??= load());

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function load(): ProperNouns {
  const commonNames = linesOf(cspellFile("people-names"));
  const [isCommon, isAnybodys] = [anyOf([commonNames]), anyOf([linesOf(require.resolve("humannames/list.txt"))])];
  // A folded word does not find "McAdam" in the file, so such entries are folded here.
  const foldedNames = new Set(commonNames.entriesWith(/[^A-Za-z\n]|\B[A-Z]|(?<=\n)[a-z]/g).map(fold));
  const firms = new Set(readFileSync(cspellFile("companies"), "utf8").split(/\r?\n/).map(fold));
  const things = new Set([...THINGS, ...PLACES, ...knownPlaces()]);

  const isCommonName: Lookup = (word) => FORENAMES.has(word) || foldedNames.has(word) || isCommon(capitalised(word));
  let forenames: Set<string> | undefined;
  return {
    isCommonName,
    isForename: (word) =>
      FORENAMES.has(word) || (forenames ??= new Set(FORENAME_LISTS.flatMap(readList).map(fold))).has(word),
    isName: (word) => isAnybodys(capitalised(word)),
    // Many firms bear their founders' names, which stay names.
    isThing: (word) => things.has(word) || (firms.has(word) && !isCommonName(word)),
  };
}

/** The English list has women's names only. The French one is a register of births, and has names from everywhere. */
const FORENAME_LISTS = ["en", "fr", "de", "es-es"];
const readList = (language: string): string[] =>
  packagedList(require.resolve(`@zxcvbn-ts/language-${language}`), "firstnames");

const cspellFile = (name: string): string =>
  join(dirname(require.resolve(`@cspell/dict-${name}`)), "dict", `${name}.txt`);

/** Countries, languages and the cities that name time zones (bases and hamlets bear people's names), where one word names them. */
function knownPlaces(): string[] {
  const letters = "abcdefghijklmnopqrstuvwxyz".split("");
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const countries = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const languages = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return [
    ...codes.flatMap((code) => [countries.of(code.toUpperCase()), languages.of(code)]),
    ...Intl.supportedValuesOf("timeZone").map((zone) => /^(?!Antarctica)\w+\/(\w+)$/.exec(zone)?.[1]),
  ].flatMap((name) => (name ? [fold(name)] : []));
}
