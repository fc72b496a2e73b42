// What is mutated, and the words that are put into it. Each seed is well-formed, and the ones with a DTD are valid.

export const CONTENT = [
  `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n<!-- tide table --><?sort by="time"?>\n` +
    `<tides xmlns="urn:sea" xmlns:u="urn:unit" xml:lang="nl">\r\n  <high u:m="2.1" note='a&#9;"b"\n&lt;'/>\n` +
    `  <low xmlns="">eb &amp; vloed&#13;&#x1D11E; é</low>\r  <u:raw><![CDATA[<]] >]]]></u:raw>\n</tides>\n<!--end-->`,
  `<?xml version="1.1"?><log xmlns:a="urn:a"><a:line a:n="&#1;&#x85;">x\x85y\u2028z\r\x85&#x2028;</a:line>` +
    `<line xmlns:a="" xml:space="preserve"> <b/> </line><?p?><![CDATA[\x85]]></log>`,
  `<__proto__ constructor="1" xmlns:toString="urn:t"><toString:valueOf/>a<b>c<d/></b>]]&gt;<!-- - --></__proto__>`,
];

export const CONTENT_WORDS = [
  ...`<b/> <b> </b> <u:b/> <![CDATA[ ]]> <![CDATA[]]> <!-- --> <!----> <? ?> <?p?> <?xml <!DOCTYPE`.split(" "),
  ...`&amp; &#13; &#32; &#x85; &#0; &#xFFFF; &#x110000; &e; xml xmlns xmlns: xml:base 1.0 1.1 \r\n`.split(" "),
  ...[` a="1"`, ` u:a="2"`, ` xmlns=""`, ` xmlns:u="urn:sea"`, `"http://www.w3.org/XML/1998/namespace"`],
  // Longer than what the tokenizer collects in one piece.
  "long ".repeat(300),
];

const DECLARATIONS = `<!ELEMENT shelf (label?, (jar | tin)+, note*)>
<!ELEMENT label (#PCDATA)><!ELEMENT note ANY><!ELEMENT tin EMPTY>
<!ELEMENT jar (#PCDATA | label | s:lid)*><!ELEMENT s:lid EMPTY>
<!NOTATION photo PUBLIC "-//Pantry//Photo"><!ENTITY front SYSTEM "front.png" NDATA photo>
<!ENTITY fruit "plum &#38;#38; pear"><!ENTITY both '&fruit;, "quince"'><!ENTITY none "">
<!ENTITY sealed "<label>&both;</label><s:lid/><!--c--><![CDATA[<]]>&#13;">
<!ATTLIST shelf xmlns:s CDATA #FIXED "urn:seal" picture ENTITY #IMPLIED>
<!ATTLIST jar id ID #REQUIRED size (small | large) "small" of CDATA "&fruit;" as NOTATION (photo) #IMPLIED>
<!ATTLIST tin near IDREFS #IMPLIED tags NMTOKENS " dry  cool ">
<!-- ]> --><?check '?>`;

const shelf = (more: string): string =>
  `<shelf picture="front">\n <label>&both;</label>\n <jar id="j" of=" &both;&none;">&sealed;${more}</jar>\n` +
  ` <tin near=" j  j"/><note>&none;</note>\n</shelf>`;

export const WITH_INTERNAL_SUBSET = [
  `<!DOCTYPE shelf [${DECLARATIONS}]>${shelf("")}`,
  `<?xml version="1.1"?><!DOCTYPE a [<!ENTITY % d "<!ELEMENT a ANY><!ENTITY none ' x&#x85;'>">%d;` +
    `<!ENTITY lt "&#38;#60;"><!ATTLIST a b NMTOKEN #IMPLIED xmlns CDATA "urn:a">]><a b="y">&none;&lt;<a/></a>`,
];

/** A document, and by system identifier what it refers to. */
export const WITH_EXTERNAL_SUBSET: Readonly<Record<string, string>> = {
  document: `<!DOCTYPE shelf PUBLIC "-//Pantry//Shelf" "shelf.dtd" [<!ENTITY % draft "IGNORE">]>${shelf("&stock;")}`,
  "shelf.dtd": `<?xml encoding="UTF-8"?><!ENTITY % draft "INCLUDE"><!ENTITY % kinds "a | b"><!ENTITY % name "extra">
<!ENTITY % model "(%kinds;)*"><!ELEMENT %name; %model;><!ATTLIST %name; kind (%kinds;) 'a'>
<![%draft;[ <![INCLUDE[ <!broken ]]> ]]><![ INCLUDE [<!ENTITY % rest SYSTEM "rest.ent">%rest;]]>
<!ENTITY stock SYSTEM "stock.xml">`,
  "rest.ent": DECLARATIONS,
  "stock.xml": `<?xml version="1.0" encoding="UTF-8"?>three <label>&fruit;</label>\r\n<?count 3?>`,
};

export const DTD_WORDS = [
  ...`<!ELEMENT <!ATTLIST <!ENTITY <!NOTATION <![INCLUDE[ <![IGNORE[ ]]> SYSTEM PUBLIC NDATA EMPTY ANY`.split(" "),
  ...`#PCDATA #FIXED #IMPLIED #REQUIRED CDATA ID IDREFS ENTITIES NMTOKENS NOTATION (jar,tin?)* xmlns`.split(" "),
  ...`%d; %draft; %kinds; %rest; %unknown; &sealed; &both; &none; &stock; &front; &unknown;`.split(" "),
  ...`&#37; &#38; &#60; &#13; &#34; &#32; <tin/> <!--'--> "" "&none;" "&unknown;" "stock.xml"`.split(" "),
  ...[`<!ENTITY none "&none;">`, `<!ENTITY none " a  b ">`, `<!ATTLIST tin s:x CDATA "1">`, ` standalone="yes"`],
];

/** Each encoding gets those of these characters that it has. */
export const CHARACTERS = "plain \\~ éßŁ €“ Жя αΩ שא ไ 潮の満ち ｶﾅ 물때 𝄞𠮷";

/** It is read and not written, so it cannot be made from `CHARACTERS`. */
export const ISO_2022_JP = `<?xml version="1.0" encoding="ISO-2022-JP"?><a b="\x1B$B$"$$\x1B(B">\x1B(J\\\x1B$@0!\x1B(B</a>`;

export const XPATH = [
  `/*/*[@u:m > 2 or not(@note)][last()]/following-sibling::*[1]/text() | //comment() | //namespace::u`,
  `concat(substring(name(//u:*), 1.5, 2), translate(., "eb", 'E'), -count(..//@*) div 0, $v mod 2)`,
  `(//node())[position() != 2 and lang("nl")]/ancestor-or-self::*/preceding::processing-instruction("sort")`,
  `sum(id("a b")/@xml:lang) <= round(string-length(normalize-space()) * .5) = boolean(self::node())`,
];

export const XPATH_WORDS = [
  ...`// .. :: != >= ( ) [1] [.] $v $w u: or div mod - 1e3 "" text() node() last() true()`.split(" "),
  ...`attribute:: namespace:: parent:: descendant:: count( id( local-name( contains( number( __proto__`.split(" "),
];

export const SELECTORS = [
  `tides > high[note^="a" i] + low ~ *|raw, #a.b`,
  `:root :not(:first-child, [lang|=nl]):nth-last-of-type(2n + 1):has(> *, + low)`,
  `:is(:scope, |low):where(:empty) \\68 igh:nth-child(-n+3 of [*|m~='2.1']):lang(nl)`,
];

export const SELECTOR_WORDS = [
  ...`:not( :is( :has( :nth-child( ) :only-child ::before :hover :constructor > ~ || *| u| [a] $= odd`.split(" "),
  ...[`\\0 `, `\\110000 `, "/**/", " of ", `""`, "99999999999999999999n"],
];
