export { judgeCategories } from "./categories";
export { customerSentimentOf } from "./customer-sentiment";
export { localEngines } from "./engines";
export { measure } from "./metrics";
export { overallSentiment } from "./overall-sentiment";
export { giveRoles } from "./roles/give";
export { inferRoles } from "./roles/infer";
