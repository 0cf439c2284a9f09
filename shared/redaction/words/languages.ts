import { words } from "./list";

/** Frequent words of other languages in the Latin script, which English does not use. */
export const FOREIGN_WORDS = words(`
  el los las una es mi su que por para con pero gracias hola soy estoy tengo llamo nombre quiero tarjeta buenos usted
  je suis est les une mon mes vous nous pas avec bonjour merci oui votre cest jai mappelle dans numero
  ich ist und nicht mein meine das ein eine sie bitte danke guten habe heisse heiße mit ihre wie nummer hallo
  sono il mio mia che grazie buongiorno ciao chiamo ho della
  meu minha nao obrigado obrigada ola voce uma sou eu nome
  ik het een niet mijn naam jij heb bedankt goedemorgen
  jag och inte mitt jeg ikke hej nie jest jestem sie dzien nazywam
  benim merhaba bir saya tidak nama aku mera meri naam hai nahi`);
