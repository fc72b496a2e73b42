// The members of Core, Events, Load and Save, and XPath. A test passes arguments by their names in the IDL.

const METHOD_LIST = `
  hasFeature(feature version) createDocumentType(qualifiedName publicId systemId)
  createDocument(namespaceURI qualifiedName doctype) getFeature(feature version)
  getDOMImplementation(features) getDOMImplementationList(features)
  item(index) contains(str) containsNS(namespaceURI name) getName(index) getNamespaceURI(index)

  createElement(tagName) createDocumentFragment() createTextNode(data) createComment(data) createCDATASection(data)
  createProcessingInstruction(target data) createAttribute(name) createEntityReference(name)
  createElementNS(namespaceURI qualifiedName) createAttributeNS(namespaceURI qualifiedName)
  getElementsByTagName(tagname) getElementsByTagNameNS(namespaceURI localName) getElementById(elementId)
  importNode(importedNode deep) adoptNode(source) normalizeDocument() renameNode(n namespaceURI qualifiedName)

  insertBefore(newChild refChild) replaceChild(newChild oldChild) removeChild(oldChild) appendChild(newChild)
  hasChildNodes() cloneNode(deep) normalize() isSupported(feature version) hasAttributes()
  compareDocumentPosition(other) isSameNode(other) isEqualNode(arg)
  lookupPrefix(namespaceURI) isDefaultNamespace(namespaceURI) lookupNamespaceURI(prefix)
  setUserData(key data handler) getUserData(key)

  getNamedItem(name) setNamedItem(arg) removeNamedItem(name)
  getNamedItemNS(namespaceURI localName) setNamedItemNS(arg) removeNamedItemNS(namespaceURI localName)

  substringData(offset count) appendData(arg) insertData(offset arg) deleteData(offset count)
  replaceData(offset count arg) splitText(offset) replaceWholeText(content)

  getAttribute(name) setAttribute(name value) removeAttribute(name) hasAttribute(name)
  getAttributeNode(name) setAttributeNode(newAttr) removeAttributeNode(oldAttr)
  getAttributeNS(namespaceURI localName) setAttributeNS(namespaceURI qualifiedName value)
  removeAttributeNS(namespaceURI localName) hasAttributeNS(namespaceURI localName)
  getAttributeNodeNS(namespaceURI localName) setAttributeNodeNS(newAttr)
  setIdAttribute(name isId) setIdAttributeNS(namespaceURI localName isId) setIdAttributeNode(idAttr isId)

  isDerivedFrom(typeNamespaceArg typeNameArg derivationMethod) handle(operation key data src dst) handleError(error)
  setParameter(name value) getParameter(name) canSetParameter(name value)

  addEventListener(type listener useCapture) removeEventListener(type listener useCapture) dispatchEvent(evt)
  handleEvent(evt) createEvent(eventType) stopPropagation() preventDefault()
  initEvent(eventTypeArg canBubbleArg cancelableArg) initUIEvent(typeArg canBubbleArg cancelableArg viewArg detailArg)
  initMutationEvent(typeArg canBubbleArg cancelableArg relatedNodeArg prevValueArg newValueArg attrNameArg attrChangeArg)
  initMouseEvent(typeArg canBubbleArg cancelableArg viewArg detailArg screenXArg screenYArg clientXArg clientYArg
    ctrlKeyArg altKeyArg shiftKeyArg metaKeyArg buttonArg relatedTargetArg)

  createLSParser(mode schemaType) createLSSerializer() createLSInput() createLSOutput()
  parse(input) parseURI(uri) parseWithContext(input contextArg action) abort()
  write(nodeArg destination) writeToURI(nodeArg uri) writeToString(nodeArg)
  resolveResource(type namespaceURI publicId systemId baseURI) startElement(elementArg) acceptNode(nodeArg)

  createExpression(expression resolver) createNSResolver(nodeResolver)
  evaluate(expression contextNode resolver type result) iterateNext() snapshotItem(index)
`;

const METHODS = new Map(
  Array.from(METHOD_LIST.matchAll(/(\w+)\(([^)]*)\)/g), ([, name, list]) => [name, list.match(/\w+/g) ?? []]),
);

const ATTRIBUTES = new Set(
  `nodeName nodeValue nodeType parentNode childNodes firstChild lastChild previousSibling nextSibling attributes
  ownerDocument namespaceURI prefix localName baseURI textContent length
  doctype implementation documentElement inputEncoding xmlEncoding xmlStandalone xmlVersion strictErrorChecking
  documentURI domConfig data name specified value ownerElement schemaTypeInfo isId tagName
  isElementContentWhitespace wholeText typeName typeNamespace entities notations publicId systemId internalSubset
  notationName target parameterNames severity message type relatedException relatedData location
  lineNumber columnNumber byteOffset utf16Offset relatedNode uri

  currentTarget eventPhase bubbles cancelable timeStamp prevValue newValue attrName attrChange view detail
  screenX screenY clientX clientY ctrlKey shiftKey altKey metaKey button relatedTarget

  filter async busy whatToShow characterStream byteStream stringData encoding certifiedText newLine
  input position totalSize newDocument

  resultType numberValue stringValue booleanValue singleNodeValue invalidIteratorState snapshotLength

  allErrors allEvents atEvents bubbledEvents capturedEvents allNotifications operation key src dst`.split(/\s+/),
);

/** Methods whose parameters depend on the interface. */
const OVERLOADS = new Map([
  ["XPathExpression.evaluate", ["contextNode", "type", "result"]],
  ["LSSerializerFilter.acceptNode", ["n"]],
  ["NodeFilter.acceptNode", ["n"]],
]);

/** The names of a method's parameters, or undefined if there is no such method. */
export function parametersOf(method: string, interfaceName: string | undefined): string[] | undefined {
  return OVERLOADS.get(`${interfaceName}.${method}`) ?? METHODS.get(method);
}

export function isAttribute(name: string): boolean {
  return ATTRIBUTES.has(name);
}
