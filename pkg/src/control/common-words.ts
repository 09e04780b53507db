/** Everyday English, roughly commonest first. Words of three letters or fewer are as quick to spell as to pick. */
export const COMMON_WORDS = `that with have this from they will would there their what about which when make like time just
know take people into year your good some could them other than then look only come over think also back after work
first well even want because these give most were been said each many more very much where here should need does going
right still through before being those same another while last might great little never again under something thing
things world life home house school place part number help please thanks thank hello sorry today tomorrow
yesterday morning evening night week month next find tell call feel love really always around between every without
during against family friend friends children woman water food money name question problem point long down high small
large different important early late better best sure maybe nothing everything anything someone everyone together
already enough however though until since both such away must keep start stop show leave mean read write send open close
change move live believe bring happen learn understand watch follow speak talk meet meeting wait remember order price
free near news weather music video picture book story game country city street address phone email message business
company service information system program group government health doctor hospital appointment office room door mother
father minute hour second three four five seven eight nine hundred monday tuesday wednesday thursday friday saturday
sunday happy fine dear regards welcome possible available local online search recipe train ticket travel shop store`;
