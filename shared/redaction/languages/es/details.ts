import type { LanguageData } from "../language";

export const DETAILS: LanguageData["details"] = {
  name: {
    nouns:
      "nombre completo?, nombres, apellido, apellidos, primer|segundo apellido, nombre y apellido|apellidos, titular",
    questions: `
      cómo se|te llama|llamas, con quién hablo|tengo|estoy, quién llama|habla|es, de parte de quién,
      a nombre de quién, a qué nombre`,
    leadIns: "me llamo, a nombre de, me apellido",
  },
  maidenName: { nouns: "apellido|nombre de soltera, apellido de soltera? de su|tu|mi madre" },
  birthDate: {
    nouns: "fecha|día|año de nacimiento, cumpleaños",
    questions: "cuándo nació|naciste, qué día|año|fecha nació|naciste",
    leadIns: "nací, nació, nacido, nacida",
  },
  address: {
    nouns: "dirección, domicilio, dirección postal, dirección de envío|entrega|facturación",
    questions: "dónde vive|vives|reside|recibe, dónde se|te? lo|la enviamos|mandamos|envío, qué calle",
    leadIns: "vivo|vive|vivimos|resido en la|el?",
  },
  postcode: { nouns: "código postal, cp" },
  phone: {
    nouns: "teléfono, móvil, celular, número de teléfono|móvil|celular|contacto, teléfono de contacto",
    questions: "qué número",
    leadIns: "llámeme|llámame|llamarme|llamar al",
  },
  email: { nouns: "correo electrónico?, email, e mail, mail, dirección de correo|email electrónico?" },
  card: {
    nouns: `
      número|datos|dígitos de la|su|tu|mi? tarjeta, cvv, cvc, código de seguridad, últimos cuatro|4 dígitos|números?, cuatro|4 últimos,
      tres|3 dígitos|números|cifras`,
    questions: "en qué acaba|termina la|su tarjeta",
    leadIns: "tarjeta, termina|terminada|acaba|acabada en",
  },
  expiry: {
    nouns: "fecha de caducidad|vencimiento|expiración, caducidad",
    questions: "cuándo caduca|vence, hasta cuándo es válida",
    leadIns: "caduca, válida hasta",
  },
  iban: { nouns: "iban" },
  id: {
    nouns: `
      dni, nie, nif, curp, rfc, rut, cédula, pasaporte, documento, documento de identidad,
      número de la|su|tu|mi? cuenta|cliente|póliza|socio|contrato|pasaporte|documento|afiliado|abonado|identificación,
      número de la? seguridad social`,
    leadIns: "cuenta, póliza",
  },
  number: { nouns: "número" },
  booking: { nouns: "localizador, referencia, número|código|clave|referencia de la? reserva|reservación|confirmación" },
  plate: { nouns: "matrícula, placa, número de matrícula|placa" },
  userName: { nouns: "usuario, nombre de usuario" },
  ip: { nouns: "dirección? ip" },
  pin: {
    nouns: "pin, nip, código pin|secreto, número secreto, código de verificación|acceso|desbloqueo, código que le|te",
    leadIns: "código",
  },
  password: { nouns: "contraseña, clave, clave de acceso|seguridad, password" },
  securityAnswer: {
    nouns: `
      palabra clave|secreta, palabra|respuesta de seguridad, respuesta secreta, primera mascota, primer colegio|coche|perro,
      nombre de su|tu|mi primera|primer? mascota|perro|gato|colegio, lugar|ciudad de nacimiento,
      color|comida|equipo|película favorito|favorita`,
    questions:
      "dónde nació|naciste, qué ciudad nació|naciste, pregunta secreta, pregunta de seguridad, cómo se llamaba su|tu",
  },
};
