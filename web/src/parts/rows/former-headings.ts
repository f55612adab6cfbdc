/** What earlier releases headed a pipeline's columns with, in any language. Saved tables still have them. */
export const FORMER_HEADINGS: Record<string, string[]> = {
  closed: ["Shut"],
  draw: ["Fixed draw", "Consumo fijo", "Consumo fixo", "Soutirage fixe"],
  "emitter.flow": ["Caudal del rociador", "Débit du sprinkleur", "Vazão do chuveiro"],
  "emitter.pressure": [
    "Rociador, A una presión de",
    "Sprinkleur, À la pression de",
    "Chuveiro, Na pressão de",
  ],
  grade: ["Grade", "Cota piez.", "Cote piézo."],
};
