import * as adoption from "../../shared/pipeline/adopt";
import * as dispatcher from "../../shared/pipeline/speech-dispatch";
import { activity } from "../durable/activity";

export const dispatchSpeech = activity("dispatchSpeech", dispatcher.dispatchSpeech);
export const adoptSome = activity("adoptSome", adoption.adoptSome);
export const failAdoption = activity("failAdoption", adoption.failAdoption);
