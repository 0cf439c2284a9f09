import { useSpeech } from "./rig";
import { adoptedTwice, mixedUploads } from "./scenarios";

const start = useSpeech();
jest.setTimeout(600_000);

test("250 uploads go through two jobs", () => mixedUploads(start, 250, 100));
test("230 transcriptions, adopted twice, give each file one result", () => adoptedTwice(start, 230, 100));
