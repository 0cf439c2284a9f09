import { GERMAN } from "./de";
import { ENGLISH } from "./en";
import { SPANISH } from "./es";
import { FRENCH } from "./fr";
import type { LanguageData } from "./language";
import { POLISH } from "./pl";

/** The languages that the guard reads. */
export const LANGUAGES: readonly LanguageData[] = [ENGLISH, SPANISH, FRENCH, GERMAN, POLISH];
