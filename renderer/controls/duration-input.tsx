import { type ReactElement, useState } from "react";
import { parseDuration } from "../../core/duration";
import { Input, NumberInput } from "./input";
import { Select } from "./select";

const UNITS = { s: "seconds", m: "minutes", h: "hours", d: "days" };
type Unit = keyof typeof UNITS;

export interface DurationInputProps {
  label: string;
  /** As the bot file spells it: `30m`. */
  value: string | undefined;
  onChange(value: string | undefined): void;
  /** What applies while it is empty. */
  fallback?: string;
}

/** The unit as written where there is one, and else the largest in which the duration is whole. */
function split(text: string | undefined): { amount: number; unit: Unit } | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)([smhd])$/.exec(text ?? "") ?? [];
  if (unit) return { amount: Number(amount), unit: unit as Unit };
  const ms = parseDuration(text ?? "");
  if (ms === undefined) return undefined;
  const sizeOf = (one: Unit): number => parseDuration(`1${one}`) ?? 1;
  const whole = (["d", "h", "m"] as const).find((one) => ms % sizeOf(one) === 0) ?? "s";
  return { amount: ms / sizeOf(whole), unit: whole };
}

export function DurationInput({ label, value, onChange, fallback }: DurationInputProps): ReactElement {
  const usual = split(fallback);
  const [lastUnit, setLastUnit] = useState(split(value)?.unit ?? usual?.unit ?? "m");
  const { amount, unit = lastUnit } = split(value) ?? {};
  if (value && amount === undefined)
    return <Input label={label} value={value} onChange={(text) => onChange(text || undefined)} />;

  function change(newAmount: number | undefined, newUnit: Unit): void {
    setLastUnit(newUnit);
    onChange(newAmount === undefined ? undefined : `${Math.abs(newAmount)}${newUnit}`);
  }

  return (
    <div className="row">
      <NumberInput
        label={label}
        className="narrow"
        value={amount}
        placeholder={usual?.unit === unit ? String(usual.amount) : undefined}
        onChange={(typed) => change(typed, unit)}
      />
      <Select fit label={`${label}: unit`} options={UNITS} value={unit} onChange={(picked) => change(amount, picked)} />
    </div>
  );
}
