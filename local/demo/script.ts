// What the made-up customers of a made-up online shop say. `a|b` in braces is a choice.

export interface Reason {
  queue: string;
  /** Its calls against the other reasons', on a usual day and in the last week. */
  weight: [usual: number, lately: number];
  unhappyShare: number;
  opening: string;
  detail: string;
  remedy: string;
}

export const REASONS: Reason[] = [
  {
    queue: "deliveries",
    weight: [22, 22],
    unhappyShare: 0.25,
    opening:
      "{My parcel has not arrived|The parcel has still not arrived|I am waiting for a parcel that has not arrived}{.|, and it was due days ago.}",
    detail:
      "{The tracking page|The courier's tracking} {has not moved all week|says the parcel is delayed|shows the parcel at the depot}.",
    remedy: "I have asked the courier to deliver the parcel {tomorrow|by the end of the week}.",
  },
  {
    queue: "deliveries",
    weight: [10, 10],
    unhappyShare: 0.35,
    opening: "{My order|The lamp|The mirror|The kettle} arrived damaged{.|, with a crack down the side.}",
    detail:
      "The box was {crushed|torn open}, and I would like a replacement {for the damaged one|that is not damaged}.",
    remedy: "I have sent a replacement, and you can keep the damaged one.",
  },
  {
    queue: "billing",
    weight: [15, 15],
    unhappyShare: 0.2,
    opening:
      "{I was charged twice|I have been charged twice|You charged me twice} for {one purchase|the same basket|a single item}.",
    detail: "My bank statement shows {a duplicate charge|the same charge twice}{.| on the same day.}",
    remedy: "I have reversed the duplicate charge, and it will be back within five days.",
  },
  {
    queue: "billing",
    weight: [12, 6],
    unhappyShare: 0.1,
    opening: "{I want to|I would like to|Please help me} cancel my subscription{.| before it renews.}",
    detail:
      "{I hardly use the subscription|The monthly subscription costs too much}, so {please cancel it|I do not want it to renew}.",
    remedy: "I have cancelled the subscription, and it will not renew.",
  },
  {
    queue: "returns",
    weight: [16, 16],
    unhappyShare: 0.08,
    opening: "I need a return label for {some shoes|a jacket|a pair of boots|a jumper} in the wrong size.",
    detail: "{The size is too small|The size is too large}, and there was no return label {inside|with it}.",
    remedy: "I have sent you a return label, and the return is free.",
  },
  {
    queue: "accounts",
    weight: [13, 13],
    unhappyShare: 0.1,
    opening: "{I am locked out of my account|My account is locked}{.|, and I cannot sign in.}",
    detail: "The reset link {never comes|has expired}, so {I cannot sign in|I am still locked out}.",
    remedy: "I have unlocked the account and sent a new reset link.",
  },
  {
    queue: "billing",
    weight: [2, 24],
    unhappyShare: 0.3,
    opening: "My card payment {was declined|is declined|keeps getting declined} at {the checkout|checkout}.",
    detail:
      "The card works {elsewhere|in other shops}, but the checkout says {payment declined|the payment was declined}.",
    remedy: "I have reported the checkout fault and sent you a payment link.",
  },
];

export const LINES = {
  greeting: "{Hello|Good day|Thanks for calling}. {How can I help?|What can I do for you?}",
  notice: "This call is recorded for training.",
  askForMore: "{I am sorry to hear that.|I see.|Let me look into that.} {Can you tell me more?|What happened next?}",
  hold: "{One moment, please.|Bear with me while I check.}",
  refusal: "{I am afraid there is nothing I can do today.|You will have to wait and try again next week.}",
  content: "{Great, thank you so much.|That is perfect, thanks for your help.|Lovely, thank you.|Okay.|All right.}",
  unhappy:
    "{This is ridiculous, I am really angry.|That is useless. What terrible service.|I am very disappointed, this is awful.}",
  askForManager: "I want to speak to a manager.",
  farewell: "{Thank you for calling. Have a wonderful day.|Thanks for your time. Goodbye.}",
};
