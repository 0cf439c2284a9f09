import type { SimulatedReply } from "../server";
import { compileFilter } from "./filter";
import type { Asked } from "./results";

const ERROR_CODES = {
  400: "InvalidRequest",
  401: "Unauthorized",
  403: "Forbidden",
  404: "NotFound",
  422: "UnprocessableEntity",
  429: "TooManyRequests",
  503: "ServiceUnavailable",
};

export const errorBody = (status: number, message: string, detail?: string) => ({
  code: ERROR_CODES[status] ?? "InternalServerError",
  message,
  ...(detail && { innerError: { code: detail, message } }),
});

export class Refusal extends Error {
  readonly reply: SimulatedReply;

  constructor(status: number, message: string, detail?: string) {
    super(message);
    this.reply = { status, json: errorBody(status, message, detail) };
  }
}

export function demand(condition: unknown, detail: string, message: string) {
  if (!condition) throw new Refusal(400, message, detail);
}

export function found<T>(entity: T | undefined): T {
  if (!entity) throw new Refusal(404, "The specified entity cannot be found.");
  return entity;
}

export type Api = ReturnType<typeof readAddress>;

/** Splits an address into its API version and its route. `origin` is the host that links in replies name. */
export function readAddress(url: URL, origin: string) {
  const [, old, route] = found(/^\/speechtotext(?:\/(v3\.[12]))?(\/.*)$/.exec(url.pathname));
  const version = old ?? url.searchParams.get("api-version");
  found(old ?? ["2024-11-15", "2025-10-15"].includes(version));
  return {
    version,
    route,
    url,
    isOld: Boolean(old),
    hasProjects: version !== "2024-11-15",
    link: (path: string) => `${origin}/speechtotext${old ? `/${old}${path}` : `${path}?api-version=${version}`}`,
  };
}

/** One page of a list. `path` is where `@nextLink` points. */
export function page(api: Api, path: string, entities, filterable: string[], pageSize: number) {
  const query = api.url.searchParams;
  let matching = entities;
  try {
    if (query.get("filter")) matching = entities.filter(compileFilter(query.get("filter"), filterable));
  } catch (error) {
    throw new Refusal(400, error.message, "UnsupportedFilter");
  }
  const skip = Number(query.get("skip") ?? 0);
  const top = Math.min(Number(query.get("top") ?? pageSize), pageSize);
  const next = new URL(api.link(path));
  for (const [name, value] of [...query, ["skip", `${skip + top}`], ["top", `${top}`]]) {
    next.searchParams.set(name, value);
  }
  return { values: matching.slice(skip, skip + top), ...(skip + top < matching.length && { "@nextLink": next.href }) };
}

/** A part of Speech's table. The service takes no other spelling of these, however well formed. */
const LOCALES = new Set(
  `ar-EG de-AT de-DE en-AU en-GB en-IN en-US es-ES es-MX es-US fil-PH fr-CA fr-FR he-IL hi-IN it-IT ja-JP nb-NO nl-NL
  pl-PL pt-BR pt-PT sr-RS sv-SE zh-CN zh-CN-sichuan zh-HK zh-TW`.split(/\s+/),
);
const isListed = (locale: string) => LOCALES.has(locale);

export function readSubmission(body, api: Api): Asked {
  const { properties = {} } = body ?? {};
  const candidates = properties.languageIdentification?.candidateLocales;
  demand(body?.displayName, "InvalidPayload", "displayName is required.");
  demand([body.locale, ...(candidates ?? [])].every(isListed), "InvalidLocale", "The locale is not supported.");
  demand(body.contentUrls?.length, "OnlyOneOfUrlsOrContainerOrDataset", "No recordings are given.");
  demand(body.contentUrls.length <= 1000, "ExceededNumberOfRecordingsUris", "Up to 1000 urls are allowed.");
  demand(
    body.contentUrls.every((link) => URL.canParse(link)),
    "InvalidRecordingsUri",
    "A recording's URI is not valid.",
  );
  demand(
    api.isOld || (properties.timeToLiveHours >= 6 && properties.timeToLiveHours <= 744),
    "InvalidTimeToLive",
    "timeToLiveHours must be from 6 to 744.",
  );
  demand(
    !candidates || (candidates.length >= 2 && candidates.length <= 10 && candidates.includes(body.locale)),
    "InvalidLocale",
    "From 2 to 10 candidate locales are needed, the main locale among them.",
  );
  return {
    locale: body.locale,
    channels: properties.channels ?? [0, 1],
    diarization: Boolean(api.isOld ? properties.diarizationEnabled : properties.diarization?.enabled),
    identifyLanguage: Boolean(candidates),
    // With language identification, the service falls back to base models without a word.
    model: candidates ? undefined : body.model?.self,
    words: Boolean(properties.wordLevelTimestampsEnabled),
    displayWords: Boolean(properties.displayFormWordLevelTimestampsEnabled),
  };
}

export function readDefinition(definition, api: Api): Asked {
  const { locales = ["en-US"], channels, diarization, models } = definition;
  demand(locales.every(isListed), "InvalidLocale", "The locale is not supported.");
  demand(!channels || channels.length <= 2, "InvalidChannelSpecification", "At most two channels are supported.");
  demand(!(diarization?.enabled && channels?.length > 1), "BadChannelConfiguration", "Diarization needs one channel.");
  demand(!models || api.version === "2024-11-15", "InvalidParameter", "This version takes no models.");
  return {
    locale: locales[0],
    channels,
    diarization: Boolean(diarization?.enabled),
    identifyLanguage: locales.length > 1,
    model: models?.[locales[0]],
    words: false,
    displayWords: true,
  };
}
