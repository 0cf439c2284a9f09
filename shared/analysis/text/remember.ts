/** No real text has more distinct words. Noise can have millions, and must not fill the memory. */
export const MOST_WORDS = 200_000;

/** Works out what `compute` says of each distinct word only once. */
export function remember<T>(compute: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => {
    let value = known.get(word);
    if (value === undefined) {
      value = compute(word);
      if (known.size < MOST_WORDS) known.set(word, value);
    }
    return value;
  };
}
