import { CLASS_PREFIX, type Topic } from "./model";

/** A topic as people see it. */
export interface Label {
  id: string;
  name: string;
}

export interface Labels {
  /** Follows merges. No two found topics have the same name. */
  labelOf: (topicId: string) => Label | undefined;
  /** The ids that calls may have which count under a name or an id. */
  idsFor: (nameOrId: string) => string[];
  /** Every found topic, also the merged ones. */
  all: () => { id: string; label: Label }[];
}

export const nameOf = ({ givenName, llmName, phrase, number }: Topic): string =>
  givenName ?? llmName?.text ?? phrase?.text ?? `topic ${number}`;

const classLabel = (id: string): Label | undefined =>
  id.startsWith(CLASS_PREFIX) ? { id, name: id.slice(CLASS_PREFIX.length) } : undefined;

export function labelsOf(topics: Topic[]): Labels {
  const labels = new Map<string, Label>();
  const taken = new Set<string>();
  const standing = topics.filter(({ mergedInto }) => !mergedInto);
  for (const topic of standing.toSorted((a, b) => Number(!a.givenName) - Number(!b.givenName))) {
    const wanted = nameOf(topic);
    const name = taken.has(wanted.toLowerCase()) ? `${wanted} (${topic.number})` : wanted;
    taken.add(name.toLowerCase());
    labels.set(topic.id, { id: topic.id, name });
  }

  const merges = new Map(topics.map(({ id, mergedInto }) => [id, mergedInto]));
  function labelOf(id: string): Label | undefined {
    const into = merges.get(id);
    return into ? labelOf(into) : (labels.get(id) ?? classLabel(id));
  }
  const all: Labels["all"] = () =>
    topics.flatMap(({ id }) => {
      const label = labelOf(id);
      return label ? { id, label } : [];
    });

  return {
    labelOf,
    all,
    idsFor(value) {
      const wanted = labelOf(value)?.id;
      const isWanted = ({ id, name }: Label): boolean => (wanted ? id === wanted : name === value);
      const ids = all().flatMap(({ id, label }) => (isWanted(label) ? id : []));
      return [...new Set([...ids, wanted ?? CLASS_PREFIX + value])];
    },
  };
}
