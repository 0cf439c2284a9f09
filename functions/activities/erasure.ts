import * as erasure from "../../shared/pipeline/erasure";
import { activity } from "../durable/activity";

export const eraseSome = activity("eraseSome", erasure.eraseSome);
