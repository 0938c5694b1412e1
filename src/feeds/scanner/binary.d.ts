/** The compiled scanner in base 64. The build writes `binary.js` from the folder `assembly`. */
declare const binary: string;
export default binary;
