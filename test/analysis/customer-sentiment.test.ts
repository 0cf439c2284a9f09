import { customerSentimentOf } from "../../shared/analysis";
import { call, context, engines } from "./rig";

async function sentimentOf(lines) {
  const transcript = call(lines);
  const scored = (await engines.textAnalyser.analyse(transcript, context())).turns ?? [];
  return customerSentimentOf({ turns: transcript.turns.map((turn, index) => ({ ...turn, ...scored[index] })) });
}

const endingOf = async (...last) =>
  (
    await sentimentOf([
      "A: Good morning, it's a pleasure to help you today!",
      "C: Hi, thanks. My parcel hasn't arrived.",
      "A: Thank you for your patience. That is a great question.",
      ...last,
      "A: Thank you so much for being a valued customer. Have a wonderful day!",
    ])
  ).ending.label;

test.each([
  "This is ridiculous. I'm furious.",
  "You have been no help at all.",
  "Absolutely useless. Cancel my account.",
  "Thanks for nothing.",
  "I'm never shopping with you again.",
  "I'll be taking my business elsewhere.",
  "Put me through to your manager, now.",
  "Forget it.",
  "That's the fourth time I've heard that.",
  "Oh great, another week of waiting.",
  "What a waste of my time.",
  "You'll be hearing from my solicitor.",
  "Are you kidding me?",
  "This is not acceptable.",
  "I'm not happy about this, but thanks.",
  "Please just cancel everything, I've had it with you people.",
  "I can't believe how badly I've been treated.",
  "I want my money back and I want it today!!",
  "Worst service ever. Goodbye.",
  "I'm sick of your excuses.",
  "You clearly don't care about your customers.",
  "I will be telling everyone I know to avoid you.",
  "So you're not going to do anything about it.",
  "I am extremely disappointed. Thank you for your time.",
  "This is a joke.",
  "I'm leaving. Close my account.",
  "😡😡",
  "Wow. Amazing customer service. 🙄",
  "JUST GIVE ME MY REFUND",
  "No, it is NOT fine.",
  "Are you even reading my messages?",
  "Best of luck, I'm off to a competitor who actually cares.",
  "I'd like to be transferred to your supervisor please.",
  "Tried that, same thing.",
  "It is broken again.",
  "You lost my parcel.",
  "My card was declined and your app is dreadful.",
  "Total scam.",
  "You didn't read a word of it.",
  "You keep saying that, and nothing changes.",
  "Oh, wonderful. Another form.",
])("a customer who ends with %j is unhappy, however polite the agent", async (last) => {
  expect(await endingOf(`C: ${last}`)).toBe("negative");
});

test.each([
  [["C: This is appalling, I am furious.", "A: Is there anything else?", "C: No.", "C: Bye."], "negative"],
  [["C: This is appalling, I am furious.", "A: What is the postcode?", "C: It's [AB1 2CD]."], "negative"],
  [["C: This is appalling, I am furious.", "A: There is nothing I can do.", "C: Fine. Thanks."], "negative"],
  [["C: This is appalling, I am furious.", "A: I've refunded it all.", "C: OK, thank you."], "positive"],
  [["C: It was a nightmare, but you have been wonderful. Thank you so much, that's perfect!"], "positive"],
  [["A: It is due tomorrow.", "C: OK."], "neutral"],
  [["A: It is due tomorrow.", "C: No worries, I won't forget it."], "neutral"],
  [["A: Anything else?", "C: No, I'm done, thanks."], "positive"],
  [["A: Anything else?", "C: No thanks, no problems otherwise."], "neutral"],
  [["A: Why are you closing it?", "C: I'm moving to another city."], "neutral"],
  [["C: This is appalling, I am furious.", "A: That is the policy.", "C: Ten years a loyal customer."], "negative"],
  [["C: This is appalling, I am furious.", "A: It is due today.", "C: Oh, that's good."], "positive"],
  [["A: It is due tomorrow.", "C: Thanks so much for checking."], "positive"],
  [["A: It is due tomorrow.", "C: Oh great, more than I hoped."], "positive"],
  [["A: It is due tomorrow.", "C: I can't thank you enough."], "neutral"],
])("after %j the ending is %s", async (last, label) => expect(await endingOf(...last)).toBe(label));

test.each([
  "My card was declined.",
  "Help! My phone was stolen yesterday.",
  "The screen is broken, and I get an error.",
  "My husband died, and I need to close his account.",
  "How do I dispute a charge?",
  "How many times can I use it?",
  "Sorry, my mistake. I had the wrong password.",
  "WHY DO I NEED A CODE",
])("a customer who says only %j is not unhappy", async (said) => {
  expect(await sentimentOf([`C: ${said}`])).toMatchObject({ label: "neutral", ending: { label: "neutral" } });
});

test("in another language, the engine's word stands", () => {
  const [turn] = call(["C: Otro error, estoy harto"]).turns;
  const turns = [{ ...turn, sentiment: { label: "negative", score: -0.9 } }];
  expect(customerSentimentOf({ locale: "es-ES", turns }).ending.label).toBe("negative");
});

test("the agent's words do not count, and without a customer there is none", async () => {
  expect(await sentimentOf(["A: What a terrible, awful day.", "C: My address has changed."])).toEqual({
    label: "neutral",
    score: 0,
    ending: { label: "neutral", score: 0 },
  });
  expect(await sentimentOf(["1: This is awful."])).toBeUndefined();
});
