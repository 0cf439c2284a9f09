import type { Phrases } from "../language";

export const PHRASES: Phrases = {
  request: `
    cuál, cuáles, qué, me dice|dices|da|das|indica|facilita|confirma|repite|deletrea|proporciona|deja|dicta|recuerda,
    dígame, dime, deme, dame, indíqueme, indique, facilíteme, confírmeme, confirme, confirmar, confirmarme, decirme,
    darme, indicarme, facilitarme, proporcionarme, decir, dar, indicar, facilitar, verificar, necesito, necesitamos,
    necesitaría, necesitar, introduzca, escriba, repita, deletree, deletrear, tiene, recuerda, sabe, conoce`,
  notADetail: `
    nombre del producto|medicamento|plan|hotel, nombre de la empresa|tienda|compañía, código de error|descuento,
    número de serie|vuelo|modelo|veces|personas|habitación|asiento, feliz cumpleaños, un correo`,
  anotherValue: "la|el nueva|nuevo|otra|otro|antigua|correcta|correcto es|era",
  copula: "es, era, son, sería, será, es|era el|la, termina|acaba|terminada|acabada|empieza en|por, se llama|llamaba",
  aside:
    "de la|mi|su cuenta|tarjeta|reserva|póliza, del titular|coche|pedido, por favor, creo que, pues, sí, completo, el",
  backLink: "es, era, ese|esa es",
  acknowledgement: `
    sí, no, vale, ok, okey, claro, claro que sí, bueno, bien, muy bien, de acuerdo, perfecto, estupendo, genial, correcto,
    exacto, eso es, entendido, entiendo, muchas? gracias, por supuesto, cómo no, hola, buenos días, buenas tardes|noches?,
    adiós, perdón, perdone, disculpe, por favor, pues, y, luego, entonces, adelante, siga, continúe, dígame, señor, señora,
    ya, listo, uf, ay, anotado, anotada, apuntado`,
  carrier: `
    con, aquí pone, puse, me parece que, es, era, son, sería, es el|la, creo que, a ver, un momento|segundo, espere, espera, soy, me llamo, digo, o sea, quizá,
    quizás, se escribe, se llamaba|llama, el, aquí está|tiene`,
  clauseOpener: `
    yo, no lo|la|me|sé|tengo|puedo|quiero|recuerdo, me, mi, le, quiero, quería, quisiera, necesito, tengo, puedo, puede,
    podría, llamo, estoy, he, ya, por|para qué, qué, cuál, cómo, cuándo, dónde, pero, porque, gracias, prefiero, es que,
    el mismo, la misma, ni idea, lo siento`,
  correction: "perdón, perdone, digo, quiero decir, mejor dicho",
  byWayOf: "por",
  noAnswer:
    "por|para qué, cuál, cómo, qué, ni idea, lo? sé, me acuerdo, lo|la? recuerdo, nada, nada más, ninguna, ninguno",
  repeatRequest: `
    repetir, repetirlo, repetirla, repetírmelo, repita, repite, repítalo, otra vez, de nuevo, una vez más, deletrear,
    deletrearlo, deletree, deletrea, cómo se escribe, despacio, más alto, no le|lo|la? he entendido|oído|escuchado,
    no le|lo|la? entendí|oigo|escucho|encuentro, no coincide, se corta|cortó, letra por letra, el resto`,
  pardon: "perdón, perdone, disculpe, cómo, cómo dice, mande",
  goAhead: "adelante, dígame, dime, le escucho, sí por favor",
  waiting: "un momento|momentito|segundo|minuto, espere, espera, sin prisa, déjeme ver|buscar|mirar, aquí está",
  movingOn: `
    en qué puedo|podemos, en qué le|te puedo, cómo puedo ayudarle|ayudarte, algo más, verificado, verificada,
    todo correcto|coincide, cuénteme, qué ocurre|necesita|desea, cuánto|cuántos|cuántas`,
  askingAFigure: "cuánto, cuánta, cuántos, cuántas, qué hora|año|modelo|error|talla, importe, cantidad, precio",
  askingAPerson: "quién",
  askingAThing: "qué marca|modelo|producto|medicamento|tipo|ciudad|tienda",
  askingAPlace: "dónde",
  introduction: "me llamo, se llama, le|te atiende|habla, hablo|hablé|hablado|hablar|habla|hablando con, a nombre de",
  greeting: "hola, buenos días, buenas tardes|noches, estimado, estimada, querido, querida, adiós",
  beforeAName: `
    soy, gracias, saludos, atentamente, de parte de, pregunte|preguntar por, vale, perfecto,
    mujer|marido|esposa|esposo|hijo|hija|madre|padre|hermano|hermana|amigo|amiga|compañero|compañera|técnico|agente`,
  selfIntroduction: "soy, me llamo",
  bookedUnder: "a nombre de",
  signOff: "gracias, saludos, un saludo, atentamente",
  beforeAThing: "por llamar a, bienvenido|bienvenida a, trabajo en|para, compré, uso, tomo, marca",
  beforeAPlace: "en, cerca de, voy|viajo|vuelo|tren|viaje a|de|desde",
  naming: "me parece que, puse, llamaba, llama, es, era, creo que, quizá, quizás",
  numberBridge: "un momento|segundo, a ver, quiero decir, o sea, los siguientes|últimos son",
  figureOfSpeech: "uno de|más, cada uno",
  asIn: "de, como, como en",
  beforeAQuantity: "unos, unas, aproximadamente, casi, cuesta, costó, pagué, saldo|total|importe|precio es? de?",
  beforeASum: "pagar, pagado, cobrado, cobraron, transferir, enviar, devolver, cargo|pago|factura|reembolso de",
  afterASum: "al mes|año, en total|efectivo, cada",
  beforeATime: "a|sobre|hasta|desde las, de las",
  beforeAYear: "en, desde, de, del, hasta, año",
  harmlessLabel: `
    vuelo|tren|autobús|línea|puerta|asiento|habitación|mesa|día|página|canal|error|modelo|versión|talla número? es?,
    código de error es?`,
  symbol: "signo de? exclamación|interrogación, arroba, almohadilla, asterisco, guion bajo?, punto",
  beforeAnAddress: "en, a, es",
};
