import { phrases, words } from "./list";

/** Brands and other capitalised things that the list of companies lacks. */
export const THINGS = words(`
  honda toyota nissan hyundai audi volvo kia skoda mazda lexus subaru peugeot renault citroen vauxhall opel fiat tesla
  volkswagen chevy corolla camry prius iphone ipad ipod imac macbook airpods itunes icloud imessage ios macos android
  bluetooth galaxy pixel kindle alexa siri cortana xbox playstation nintendo wii windows chrome chromebook chromecast
  firefox safari outlook gmail hotmail whatsapp facetime instagram snapchat tiktok youtube skype reddit linkedin
  venmo zelle klarna revolut monzo mastercard amex maestro medicare medicaid natwest barclays santander lloyds halifax
  spotify deezer hulu roku sonos tivo xfinity comcast verizon vodafone giffgaff movistar telekom fitbit garmin nokia
  huawei xiaomi lenovo asus acer bose dyson bosch miele beko keurig nespresso lego fifa minecraft fortnite pokemon zelda
  tesco asda sainsbury sainsburys morrisons waitrose aldi lidl argos ikea primark zara asos etsy ebay costco walmart
  walgreens kroger wayfair zalando allegro biedronka carrefour mercadona nike adidas reebok levis gucci prada chanel
  armani versace sephora uber lyft airbnb expedia deliveroo doordash grubhub instacart mcdonalds nandos greggs dominos
  wendys chipotle starbucks costa dunkin pepsi oreo nutella hermes evri yodel fedex usps inpost ryanair easyjet jetblue
  lufthansa qantas amtrak eurostar avios marriott hilton hyatt
  muslim hindu sikh jewish buddhist catholic christmas easter thanksgiving halloween ramadan diwali god jesus christ internet english`);

/** Brands that are people's names. */
export const BRANDS_OF_PEOPLE = phrases(`
  tommy hilfiger|bahama, calvin klein, michael kors, ralph lauren, hugo boss, marc jacobs, kate spade, tom ford,
  paul smith, ted baker, fred perry, ben sherman, jimmy choo, louis vuitton, christian dior|louboutin, giorgio armani,
  yves? saint laurent, stella mccartney|artois, vera wang|bradley, tory burch, steve madden, kenneth cole, eddie bauer,
  levi strauss, helly hansen, karen millen, laura ashley, dorothy perkins, cath kidston, ann taylor|summers, jack wills,
  victoria is? secret, victorias secret, estee lauder, elizabeth arden, bobbi brown, charlotte tilbury, jo malone,
  max factor, mary kay, dr|doc martens, dr pepper|oetker|dre, ray ban, massimo dutti, pierre cardin, yves rocher,
  john lewis|deere, marks and? spencer, harvey nichols|norman, neiman marcus, trader joe|joes, sam is club, sams club,
  fred meyer, harris teeter, leroy merlin, robert dyas, thomas cook, william hill, paddy power, holland and? barrett,
  russell hobbs, morphy richards, george foreman, hamilton beach, harman kardon, black and? decker, hewlett packard,
  ben and? jerry|jerrys, papa john|johns, jimmy john|johns, tim hortons, uncle ben|bens, aunt bessie|bessies, mr kipling,
  betty crocker, sara lee, jack daniel|daniels, jim beam, johnnie walker, captain morgan, taco bell, burger king,
  roth ira, wells fargo, morgan stanley, jp morgan, charles schwab, merrill lynch, goldman sachs, edward jones, fannie mae,
  harley davidson, aston martin, alfa romeo, mercedes benz, rolls royce, walt disney, harry potter, james bond,
  mickey mouse, super mario, mario kart|bros|odyssey, doctor|dr who, santa claus`);

/** The ending "'s" is read as "is". */
export const ILLNESSES_OF_PEOPLE = phrases(`
  got|have|has|had|with|for parkinson|crohn|alzheimer|asperger|tourette|hodgkin|huntington|addison|raynaud|meniere is,
  parkinson|crohn|alzheimer|huntington|addison is disease, parkinsons|crohns|alzheimers|aspergers|tourettes`);

/** Medicines are often written with a capital, and are in no dictionary. */
export const MEDICINE_ENDINGS =
  /(?:cillin|mycin|cycline|floxacin|azole|statin|pril|sartan|olol|dipine|formin|profen|oxetine|azepam|triptan|olin|amol|oxine|amine|dol|codone|isone|olone|izine|adine|idine|oxen|aline|pram|prim|toin|trexate|verine|lyte|ium|itis|osis|ism|oid|emia|pathy|ectomy|oscopy|ology|algia)$/;

/** Words by which a firm's account differs from its name: "@AskContoso", "@contoso_help". */
export const FIRM_HANDLE_WORDS =
  /^ask|help|support|cares?$|assist|service|official|tweets$|team|airlines?$|airways$|air$|bank|store|rail|trains$|hq$|cs$|uk$|ayuda|hilft|pomoc/;

/** Sites on which a link leads to a person. */
export const PROFILE_LINK =
  /^(?:https?:\/\/)?(?:\w+\.)?(?:(?:facebook|fb|instagram|twitter|x|tiktok|snapchat|pinterest|github|venmo|vk|xing|etsy|depop|patreon|soundcloud|calendly|gofundme)\.com|zoom\.us|linktr\.ee|cash\.app|threads\.net|twitch\.tv|(?:t|wa|m|fb|paypal)\.me)\/(?!help|support|about|legal|polic|settings|i\/|messages)\S|\/(?:in|u|users?|profiles?|people|members?|usr|channel|athletes?)\/\S|\/[@~]\w/i;
