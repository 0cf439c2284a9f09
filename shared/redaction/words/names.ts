import { words } from "./list";

/** Words of a speaker's label that give a role. */
export const ROLE_WORDS = words(`
  agent customer caller client user guest visitor speaker support service operator advisor adviser representative rep
  assistant bot system host patient doctor manager team sales billing unknown participant channel
  agente cliente conseiller conseillere kunde kundin berater klient konsultant`);

export const NAME_PARTICLES = words(
  "van von der den de del della di da dos das du la le al el bin ibn binti ter mac mc st",
);

/** First names that are common in the world, and rare or absent in the packaged lists, which are American. */
export const FORENAMES = words(`
  aarav abhishek aditi aditya ajay akash akhil amit amita anand anil anjali ankit anu anusha anushka aparna archana
  arjun arun aruna ashok ashwin bala balaji bhavna chandra deepa deepak deepika dinesh divya ganesh gaurav gayatri
  geeta gopal gurpreet hari harish harpreet ishaan jaspreet jaya jyoti karan karthik kavita kavya kiran krishna kumar
  lakshmi lavanya madhu mahesh manish manisha manoj meena meera mohan mukesh murali nandini naveen neha nikhil nisha
  nitin padma pooja pradeep prakash pranav prasad praveen preeti prem priya priyanka radha rahul raj raja rajesh raju
  rakesh ramesh ramya rani rashmi ravi rekha rohan rohit sachin sandeep sandhya sangeeta sanjay santosh saravanan
  satish selvi senthil shalini shilpa shiva shreya shruti simran siva sneha sonal sonali sridhar srinivas suman sumit
  sunil sunita suresh sushma swati tanvi uma usha varun venkat vidya vijay vikram vinay vinod vishal vivek yash
  abdul abdullah adeel adil adnan aisha akram amina amir amira anwar arif asif asma ayesha aziz bilal bushra faisal
  faiza farah farhan farid fatima habib hafsa hamid hamza hassan hussain ibrahim imran iqbal iqra irfan ismail jamil
  javed kamal kamran karim khadija khalid layla leila mahmoud mariam maryam mehmet mohamed mohammed muhammad mustafa
  nabil nadeem naeem nasir nasreen noor rashid reza rizwan saeed saima salim salma samir samira sana shabana shahid
  shazia tariq usman waqas yasin yasmin yousef yusuf zahra zain zainab zubair ahmet ayse elif emre zeynep
  abena adebayo adeola akua amara ayo babatunde bola bongani chiamaka chidi chinedu chioma chipo emeka farai femi
  folake funmi ifeoma kemi kofi kwame kwesi lerato mandla ngozi nkechi nomvula obinna oluwaseun segun sipho tatenda
  temitope tendai thabo thandi tunde uche wanjiru yemi zanele
  agnieszka aleksandra andrei andrzej bogdan dariusz dmitri ekaterina grzegorz ioana irina jakub kasia katarzyna
  krzysztof lukasz magda malgorzata marek marcin matej mateusz michal mihai oksana oleg olena pawel piotr radu sergei
  svetlana tomasz wojciech yulia
  akira haruto hiroshi huong jiho jing kenji linh mei minh minjun quang satoshi takeshi thanh trang tuan wei xiao
  xiaoling yuki yumi
  aoife callum caoimhe ciara ciaran cillian eilidh eoin euan fionn gethin niamh oisin olly ollie orla padraig rhys
  roisin ruaridh saoirse sian sinead siobhan tadhg`);
