export const NS = {
  // RFC 6120 and RFC 6121
  client: "jabber:client",
  stream: "http://etherx.jabber.org/streams",
  tls: "urn:ietf:params:xml:ns:xmpp-tls",
  sasl: "urn:ietf:params:xml:ns:xmpp-sasl",
  bind: "urn:ietf:params:xml:ns:xmpp-bind",
  session: "urn:ietf:params:xml:ns:xmpp-session",
  stanzaErrors: "urn:ietf:params:xml:ns:xmpp-stanzas",
  roster: "jabber:iq:roster",
  // XEP-0030
  discoInfo: "http://jabber.org/protocol/disco#info",
  discoItems: "http://jabber.org/protocol/disco#items",
  // XEP-0045
  muc: "http://jabber.org/protocol/muc",
  mucUser: "http://jabber.org/protocol/muc#user",
  mucAdmin: "http://jabber.org/protocol/muc#admin",
  mucOwner: "http://jabber.org/protocol/muc#owner",
  form: "jabber:x:data", // XEP-0004
  version: "jabber:iq:version", // XEP-0092
  caps: "http://jabber.org/protocol/caps", // XEP-0115
  nick: "http://jabber.org/protocol/nick", // XEP-0172
  acks: "urn:xmpp:sm:3", // XEP-0198
  ping: "urn:xmpp:ping", // XEP-0199
  delay: "urn:xmpp:delay", // XEP-0203
  directInvitation: "jabber:x:conference", // XEP-0249
} as const;
