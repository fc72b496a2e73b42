<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE pantry [<!ENTITY brand "Hill &amp; Dale">]>
<pantry xmlns="urn:example:pantry" xmlns:u="urn:example:units"><!-- top shelf --><jar id="j1" u:grams="250"><name>&brand; plum jam</name><note>Keep <em>cool</em> once open.</note></jar><jar id="j2" u:grams="400"><name>Crème de marrons</name></jar></pantry>
