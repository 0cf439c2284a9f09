export { applyCorrections, correctedWordMasker, shapeOf, withCorrectedRoles } from "./apply";
export { type Seen, takeDown } from "./take-down";
