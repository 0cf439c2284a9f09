/** Hears the same quarter of a second in any recording. */
export const transcriber = {
  name: "scripted",
  transcribe: async () => ({
    kind: "audio",
    turns: ["What is your name?", "My name is Priya Raman, and my router is broken."].map((text, index) => ({
      id: String(index + 1),
      participantId: String(index + 1),
      role: "unknown",
      channel: 0,
      offsetMs: index * 120,
      durationMs: 100,
      text,
    })),
  }),
};
