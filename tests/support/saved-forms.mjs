const crlf = (text) => text.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** The ways in which editors save a text. Each gives its bytes. */
export const forms = {
  clean: (text) => Buffer.from(text),
  'a BOM and CRLF': (text) => Buffer.from(`\uFEFF${crlf(text)}`),
  'UTF-16': (text) => utf16(crlf(text)),
  'big-endian UTF-16': (text) => utf16(text).swap16(),
  'no final newline': (text) => Buffer.from(text.replace(/\n$/, '')),
};

export const savedAs = (encode, files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [path, encode(text)]));
