/** A denial or a limit, which turns what the words around it say. Other languages' are the denials that stand alone. */
const SENSE_WORDS = new Set(
  [
    'no not never none nor neither nothing nobody nowhere cannot without hardly barely rarely seldom',
    'only unless except until if almost nearly up least most less fewer under over may might could stop avoid',
    'nicht nie niemals nichts kein keine keinen keinem keiner keines ohne nur niet geen nooit zonder',
    'ne pas jamais aucun aucune sans seulement non mai senza nessun nessuna solo sólo nunca sin ningún ninguna ni',
    'não sem nem nenhum nenhuma inte ej ingen inga utan aldrig ikke uden uten aldri ekki ei älä ilman ära',
    'bez nigdy nikdy nije nu fără ne sem değil yok asla tidak bukan jangan tanpa belum không chưa đừng hindi ez',
    'не нет ни без никогда ні немає няма δεν μην όχι χωρίς לא אין אל ללא لا لم لن ليس غير بدون نه نہیں नहीं न मत না নেই 안 못',
  ].flatMap((words) => words.split(' ')),
);

export function turnsSense(word: string): boolean {
  return SENSE_WORDS.has(word.toLowerCase()) || /n't$|^n'|^dont$/i.test(word);
}
