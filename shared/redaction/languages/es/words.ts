import type { Words } from "../language";

export const WORDS: Words = {
  grammar: `
    yo tú usted ustedes él ella nosotros ellos ellas me te se le les lo nos eso esto algo nada alguien nadie todo todos
    qué cuál cuáles quién cómo cuándo dónde cuánto cuánta cuántos cuántas soy eres es somos son era fue sería ser estoy
    está estamos están estaba he ha hemos han había hay tengo tiene tenemos tienen puedo puede podría podemos quiero
    quiere quería quisiera voy va vamos y e o u ni pero porque pues si sí aunque como mientras a al de del en con sin por
    para desde hasta entre sobre no nunca también tampoco ya aún todavía muy más menos solo aquí ahí allí ahora hoy ayer
    entonces así bien vale hola gracias favor perdón adiós buenos buenas muchas`,
  determiner:
    "el la los las un una unos unas mi mis tu tus su sus nuestro nuestra este esta estos estas ese esa otro otra cada",
  article: "el la",
  owner: "mi mis tu tus su sus",
  your: "su sus tu tus",
  and: "y",
  or: "o",
  negation: "no nunca",
  please: "favor porfa",
  questionWord: "qué cuál cuáles quién cómo cuándo dónde cuánto cuántos cuántas",
  preposition: "para las los desde hasta hace en por unos unas",
  link: "es era son sería y",
  filler: "eh em ehm mm mmm ah ajá",
  informal: "ok okey wifi app email porfa finde móvil router whatsapp jaja jajaja xq tb",
  title: "sr sra srta dr dra don doña",
  looseTitle: "señor señora señorita doctor doctora",
  wordForename: `
    rosa luz paz pilar sol mar alba blanca clara dolores mercedes rocío esperanza consuelo soledad victoria gloria ángel
    cruz león reyes santos domingo julio abril salvador amparo nieves paloma estrella aurora margarita violeta marina`,
  /** The packaged first names are men's. */
  mostlyName: `
    maría carmen ana isabel laura cristina marta lucía elena sara paula raquel beatriz silvia julia irene patricia andrea
    mónica nuria montserrat inés sonia sandra susana yolanda natalia eva noelia lorena verónica teresa josefa francisca
    antonia manuela juana ainhoa daniela valentina camila ximena guadalupe fernanda alejandra gabriela adriana lola`,
  doubt: "perdón perdone disculpe siento no mal",
  mostlyWord: `
    dios justo segundo perfecto amable bienvenido inocente iban máximo cristo amar amado eligió generoso dan franco marino
    modesto fiel benigno cándido sabino urbano`,
  personalVerb: "dijo dice llamó escribió prometió explicó vive trabaja habla",
  predicate: "es era está ha tiene",
  beforeABareName: "con para de a",
  thingEnding: "sa sl banco seguros plus pro max premium",
  addressee: "buenos buenas señor señora todos equipo",
  notRequest: "mi mis cambiar cambiado olvidado olvidé no nunca restablecer problema",
  fragmentOpener: `
    y o también ahora luego por último primero vale bien perfecto gracias favor el la los las un una su sus tu de para
    seguridad nuevo nueva`,
  statementVerb: "es era son está están ha han fue será tiene debe",
  needsAnOwner: "teléfono móvil celular número pasaporte documento usuario referencia cuenta placa",
  state: `
    incorrecta incorrecto correcta correcto válida válido nueva nuevo antigua vieja larga corta segura bloqueada bloqueado
    caducada caducado distinta diferente misma mismo mal errónea erróneo privada temporal obligatorio necesario`,
  aboutASecret:
    "hace sé recuerdo acuerdo olvidé olvidado idea seguro segura prefiero necesita decir tengo no nunca siento cambiar",
  courtesy: "por favor gracias señor señora y",
  pointingBack: "yo mi me eso lo la necesita quiere",
  pointingAtAnswer: "eso lo",
  part: "día mes año letra letras dígito dígitos cifras números siguiente siguientes últimos ciudad calle piso",
  smallTalk: "a bien bueno claro de gracias momento muchas muy no perfecto por favor sí un vale ya",
  numberJoiner: "guion barra espacio punto y luego después perdón no digo es vale sí letra mayúscula minúscula número",
  dateJoiner: "de del el y barra guion año en",
  unit: `
    segundo segundos minuto minutos hora horas día días noche noches semana semanas mes meses año años veces euro euros
    céntimos dólar dólares pesos centavos millones kilos gramos litros metros kilómetros km gb gigas megas mb mg personas
    puntos unidades dígitos cifras letras grados`,
  feast: "navidad nochebuena nochevieja",
  weekday: "lunes martes miércoles jueves viernes sábado domingo",
  abbreviation: "dni nie nif iva sms pin sim ok tv adsl iban",
  atSign: "arroba",
  dot: "punto",
  emailSymbol: "punto guion bajo barra baja",
};
