// Compares the input with the feedback that subtraction predicts. An input that has the prediction's
// waveform and is far louder means that something in the loop has been turned up.

/** The share of the input's power that has the prediction's waveform, and its gain over the prediction. */
const COHERENT = 0.5;
const LOUDER = 2.0;
/** What is kept of the sums from hop to hop. */
const KEPT = 0.75;

let input = 0.0;
let predicted = 0.0;
let product = 0.0;

/** Takes the energies of a block of input, of its prediction, and of their difference. */
export function notePrediction(inputEnergy: f32, predictedEnergy: f32, leftEnergy: f32): void {
  input += inputEnergy;
  predicted += predictedEnergy;
  product += (<f64>inputEnergy + predictedEnergy - leftEnergy) / 2;
}

/** Call once a hop. */
export function exceedsPrediction(): bool {
  const exceeds = product > LOUDER * predicted && product * product > COHERENT * input * predicted;
  const kept = input + predicted > 1e-20 ? KEPT : 0;
  input *= kept;
  predicted *= kept;
  product *= kept;
  return exceeds;
}
