import { z } from "zod";
import type { Answer } from "../../call/findings";
import { contextsOf } from "./lines";
import { type Note, noteSchema } from "./prompts";
import type { Reader } from "./reader";

/** More would outgrow the room that the smallest window leaves for a reply. */
const QUESTIONS_AT_ONCE = 10;

const HOW_TO_ANSWER =
  "Each field is a note of one or two sentences that answers its question, in the question's language. " +
  "Open with yes or no where that is what is asked. If the data does not tell, say so.";

/** A field for each question, so that the schema itself rules out a skipped or shuffled answer. */
const fieldOf = (index: number): string => `q${index + 1}`;

async function answerTogether(reader: Reader, questions: string[]): Promise<Answer[]> {
  const notes = await reader.read({
    name: "answers",
    asks: [HOW_TO_ANSWER, ...questions.map((question, index) => `${fieldOf(index)}: ${JSON.stringify(question)}`)],
    schema: z.strictObject(Object.fromEntries(questions.map((_, index) => [fieldOf(index), noteSchema]))),
  });
  return questions.map((question, index) => {
    const { text, lines } = notes[fieldOf(index)] as Note;
    return { question, answer: text, contexts: contextsOf(lines, reader.lines) };
  });
}

export async function answerQuestions(reader: Reader, questions: string[]): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (let first = 0; first < questions.length; first += QUESTIONS_AT_ONCE) {
    answers.push(...(await answerTogether(reader, questions.slice(first, first + QUESTIONS_AT_ONCE))));
  }
  return answers;
}
