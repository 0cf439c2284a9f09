/** A conversation in Azure's shape. The agent speaks first, and they take turns. */
export const chat = (...texts) => ({
  id: "1",
  language: "en",
  modality: "text",
  conversationItems: texts.map((text, index) => {
    const role = index % 2 === 0 ? "agent" : "customer";
    return { id: String(index + 1), participantId: role, role, text };
  }),
});
