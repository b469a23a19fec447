import { INPUT_LIMITS } from "@rhostar/core";
import { unzipSync } from "fflate";
import { Parser } from "htmlparser2";
import { UnreadableJobs } from "../refusal.ts";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Is told of each element by its name without a prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: XmlAttributes): void;
  /** @param text That since the last tag, which is all of it if the element has no others inside. */
  close?(name: string, text: string): void;
}

export function noWorkbook(cause: string): UnreadableJobs {
  return new UnreadableJobs(
    `a zip file, but no .xlsx workbook that can be read (${cause}). Save it as CSV.`,
  );
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** A workbook is a zip file of XML documents, which are called its parts. */
export class XmlArchive {
  constructor(private readonly bytes: Uint8Array) {}

  #unpack(path: string): Uint8Array | undefined {
    try {
      const files = unzipSync(this.bytes, {
        filter({ name, originalSize }) {
          if (name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
          if (originalSize <= INPUT_LIMITS.megabytes * 1e6) return true;
          throw new Error(`${name} is over ${INPUT_LIMITS.megabytes} MB`);
        },
      });
      return Object.values(files).at(0);
    } catch (cause) {
      throw noWorkbook(cause instanceof Error ? cause.message : "it is damaged");
    }
  }

  /** Walks through a part, and says whether there is one. */
  visit(path: string, visitor: XmlVisitor): boolean {
    const bytes = this.#unpack(path);
    if (!bytes) return false;
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    let [text, depth] = ["", 0];
    const parser = new Parser(
      {
        onopentag(name, attributes) {
          text = "";
          depth++;
          visitor.open?.(local(name), attributes);
        },
        ontext: (more) => (text += more),
        onclosetag(name) {
          depth--;
          visitor.close?.(local(name), text);
        },
      },
      { xmlMode: true },
    );
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    parser.write(new TextDecoder(encoding).decode(bytes));
    if (depth > 0) throw noWorkbook(`${path} is cut short`);
    return true;
  }

  /** The parts that a part refers to. The empty path stands for the archive itself. */
  relationsOf(path: string): { id?: string; type: string; path: string }[] {
    const relations: { id?: string; type: string; path: string }[] = [];
    this.visit(path.replace(/[^/]*$/, "_rels/$&.rels"), {
      open(name, { Id: id, Type = "", Target = "" }) {
        if (name !== "Relationship") return;
        const steps: string[] = Target.startsWith("/") ? [] : path.split("/").slice(0, -1);
        for (const step of Target.split("/")) {
          if (step === "..") steps.pop();
          else if (step !== "." && step !== "") steps.push(step);
        }
        relations.push({ id, type: Type.replace(/.*\//, ""), path: steps.join("/") });
      },
    });
    return relations;
  }
}
