import { shownUnit } from "../../state/units";

const NUMBER_AND_UNIT =
  /(Cr? = [\d.,]*\d|\d[\d.,]*(?: \d{3})* (?:%|°[CF]|(?:ft|m)\/100 (?:ft|m)|[A-Za-z/³²]{1,5}(?![\p{L}\w/])))/u;

/** A sentence in which no line ends between a number and its unit. */
export function Prose({ text }: { text: string }) {
  return (
    <>
      {shownUnit(text)
        .split(NUMBER_AND_UNIT)
        .map((part, index) =>
          index % 2 ? (
            <span key={index} class="unbroken">
              {part}
            </span>
          ) : (
            part
          ),
        )}
    </>
  );
}
