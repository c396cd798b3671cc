// The bundler loads the examples as text. The suffix keeps TypeScript from reading a .json file as data.
declare module "*?text" {
  const text: string;
  export default text;
}
