#!/usr/bin/env python3
"""Writes src/lib.rs, which uses every public item of a commit as an outside crate could."""

import argparse
import json
import os
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

Json = Any

HERE = Path(__file__).resolve().parent
RUSTDOC_FORMAT = 57
# An item goes by its path in the first of these that exports it.
CRATES = [
    "discsp_problems",
    "discsp_models",
    "discsp_engine",
    "discsp_properties",
    "discsp_counterexamples",
    "discsp_runtime",
    "checker",
]
UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}
PRELUDE = {
    *("Clone", "Copy", "Default", "Eq", "ExactSizeIterator", "Fn", "FnMut", "FnOnce", "From"),
    *("FromIterator", "Into", "IntoIterator", "Iterator", "Option", "Ord", "PartialEq"),
    *("PartialOrd", "Send", "String", "Sync", "ToString", "TryFrom", "Unpin", "Vec"),
}
HEADER = """\
//! Every public item of commit {commit}, used as an outside crate could. It only has to compile.
//!
//! Written by `generate.py`. Do not edit it.

#![allow(dead_code, deprecated, non_snake_case, unreachable_code, unused)]
#![allow(irrefutable_let_patterns, mismatched_lifetime_syntaxes)]

use std::marker::PhantomData;
"""


class UnnameableError(Exception):
    """A type is in a public signature, but no public path leads to it."""


def commas(parts: Iterable[str]) -> str:
    return ", ".join(parts)


def angled(parts: Iterable[str]) -> str:
    return f"<{text}>" if (text := commas(parts)) else ""


def tagged(value: Json) -> tuple[str, Json]:
    """The variant and content of one of rustdoc's enums."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


@dataclass
class Crate:
    """One crate's rustdoc. Numbers identify items only within it; their definitions' paths do so
    across crates."""

    document: Json

    def item(self, number: int) -> Json:
        return self.document["index"][str(number)]

    def definition(self, number: int) -> str:
        if (summary := self.document["paths"].get(str(number))) is None:
            raise UnnameableError
        return "::".join(summary["path"])

    def own_items(self) -> Iterator[Json]:
        return (item for item in self.document["index"].values() if item["crate_id"] == 0)


class Api:
    """The public paths of all the crates."""

    def __init__(self, crates: list[Crate]) -> None:
        self.crates = crates
        self.items: dict[str, tuple[Crate, Json]] = {}
        self.paths: dict[str, list[str]] = defaultdict(list)
        for crate in crates:
            for item in crate.own_items():
                if str(item["id"]) in crate.document["paths"]:
                    self.items[crate.definition(item["id"])] = crate, item
        for name in CRATES:
            self.export(name, name)

    def export(self, definition: str, path: str) -> None:
        self.paths[definition].append(path)
        if definition not in self.items:
            return
        crate, item = self.items[definition]
        for child in map(crate.item, item["inner"].get("module", {}).get("items", [])):
            kind, inner = tagged(child["inner"])
            if kind == "use":
                assert not inner["is_glob"], f"{path} has a glob"
                self.export(crate.definition(inner["id"]), f"{path}::{inner['name']}")
            elif child["visibility"] == "public":
                self.export(crate.definition(child["id"]), f"{path}::{child['name']}")

    def name(self, definition: str) -> str:
        crate, *modules, name = definition.split("::")
        if crate in CRATES:
            if definition not in self.paths:
                raise UnnameableError
            return self.paths[definition][0]
        if crate in ("core", "alloc", "std"):
            public = modules[:2] if modules[1:2] == ["mpsc"] else modules[:1]
            return name if name in PRELUDE else "::".join(["std", *public, name])
        return definition.replace("serde_core::", "serde::")


@dataclass
class Generics:
    lifetimes: list[str] = field(default_factory=list)
    types: list[str] = field(default_factory=list)
    bounds: list[str] = field(default_factory=list)

    def __add__(self, other: "Generics") -> "Generics":
        return Generics(
            list(dict.fromkeys(self.lifetimes + other.lifetimes)),
            list(dict.fromkeys(self.types + other.types)),
            list(dict.fromkeys(self.bounds + other.bounds)),
        )

    @property
    def names(self) -> str:
        return angled(self.lifetimes + self.types)

    @property
    def turbofish(self) -> str:
        return f"::{angled(self.types)}" if self.types else ""

    @property
    def where(self) -> str:
        return f" where {commas(self.bounds)}" if self.bounds else ""

    def signature(self, name: str, inputs: str = "", output: str = "") -> str:
        return f"fn {name}{self.names}({inputs}){output and f' -> {output}'}{self.where}"


@dataclass(frozen=True)
class Printer:
    """Rustdoc's types as source, with public paths."""

    api: Api
    crate: Crate
    # What to write for `Self`, and for an elided lifetime.
    this: str = "Self"
    elided: str = "'_"

    def lifetime(self, name: str | None) -> str:
        return self.elided if name in (None, "'_") else str(name)

    def type(self, node: Json) -> str:
        kind, inner = tagged(node)
        match kind:
            case "primitive":
                return str(inner)
            case "generic":
                return self.this if inner == "Self" else str(inner)
            case "resolved_path":
                return self.path(inner)
            case "tuple":
                return f"({commas(map(self.type, inner))}{',' * (len(inner) == 1)})"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "borrowed_ref":
                lifetime, target = self.lifetime(inner["lifetime"]), self.type(inner["type"])
                if target.startswith(("dyn ", "impl ")) and " + " in target:
                    target = f"({target})"
                lifetime = "" if lifetime == "'_" else f"{lifetime} "
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{target}"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                outlives = [self.lifetime(inner["lifetime"])] if inner["lifetime"] else []
                return "dyn " + " + ".join([*map(self.trait, inner["traits"]), *outlives])
            case "qualified_path":
                owner, trait = self.type(inner["self_type"]), inner["trait"]
                if not trait["path"]:
                    return f"{owner}::{inner['name']}"
                return f"<{owner} as {self.path(trait)}>::{inner['name']}"
        raise NotImplementedError(kind)

    def path(self, node: Json, more: Iterable[str] = ()) -> str:
        name = self.api.name(self.crate.definition(node["id"]))
        kind, inner = tagged(node["args"] or {"angle_bracketed": {"args": [], "constraints": []}})
        if kind == "parenthesized":
            # A closure's signature has its own elided lifetimes.
            own = replace(self, elided="'_")
            output = f" -> {own.type(inner['output'])}" if inner["output"] else ""
            return f"{name}({commas(map(own.type, inner['inputs']))}){output}"
        arguments = map(self.argument, inner["args"])
        return name + angled([*arguments, *map(self.constraint, inner["constraints"]), *more])

    def argument(self, node: Json) -> str:
        kind, inner = tagged(node)
        return self.lifetime(inner) if kind == "lifetime" else self.type(inner)

    def constraint(self, node: Json) -> str:
        kind, inner = tagged(node["binding"])
        if kind == "equality":
            return f"{node['name']} = {self.type(inner['type'])}"
        return f"{node['name']}: {self.bounds(inner)}"

    def trait(self, node: Json) -> str:
        lifetimes = angled(parameter["name"] for parameter in node["generic_params"])
        maybe = "?" if node.get("modifier") == "maybe" else ""
        return (lifetimes and f"for{lifetimes} ") + maybe + self.path(node["trait"])

    def bound(self, node: Json) -> str:
        kind, inner = tagged(node)
        if kind == "use":
            return f"use<{commas(tagged(captured)[1] for captured in inner)}>"
        return self.lifetime(inner) if kind == "outlives" else self.trait(inner)

    def bounds(self, nodes: Json) -> str:
        return " + ".join(map(self.bound, nodes))

    def generics(self, node: Json) -> Generics:
        found = Generics()
        for parameter in node["params"]:
            name, (kind, inner) = parameter["name"], tagged(parameter["kind"])
            if kind == "lifetime":
                found.lifetimes.append(name)
                found.bounds += [f"{name}: {shorter}" for shorter in inner["outlives"]]
            elif not inner["is_synthetic"]:
                found.types.append(name)
                found.bounds += [f"{name}: {self.bound(bound)}" for bound in inner["bounds"]]
        for predicate in (each["bound_predicate"] for each in node["where_predicates"]):
            found.bounds.append(
                f"{self.type(predicate['type'])}: {self.bounds(predicate['bounds'])}"
            )
        return found

    def type_or(self, node: Json, otherwise: str) -> str:
        try:
            return self.type(node)
        except UnnameableError:
            return otherwise


def call(printer: Printer, name: str, callee: str, function: Json, outer: Generics) -> str:
    """A function with the same signature that calls it."""
    own, signature = printer.generics(function["generics"]), function["sig"]
    generics, inputs, arguments, result = outer + own, [], [], printer
    for index, (parameter, node) in enumerate(signature["inputs"]):
        if parameter == "self" and "borrowed_ref" in node:
            # Only a method's result takes its elided lifetimes from the first argument.
            lifetime = node["borrowed_ref"]["lifetime"] or "'this"
            node = {"borrowed_ref": {**node["borrowed_ref"], "lifetime": lifetime}}
            generics, result = generics + Generics([lifetime]), replace(printer, elided=lifetime)
        written = printer.type_or(node, "")
        inputs += [f"a{index}: {written}"] if written else []
        arguments.append(f"a{index}" if written else "loop {}")
    body = f"{callee}{own.turbofish}({commas(arguments)})"
    output = result.type_or(signature["output"], "_") if signature["output"] else ""
    if output == "_":
        body, output = f"{body};", ""
    if function["header"]["is_const"]:
        return f"const {generics.signature(name, commas(inputs), output)} {{ {body} }}"
    return f"{generics.signature(name, commas(inputs), output)} {{ {body} }}"


@dataclass
class Shape:
    """The public fields of a struct or a variant."""

    form: str
    fields: dict[str, str]
    is_complete: bool

    @classmethod
    def of(cls, printer: Printer, item: Json) -> "Shape":
        kind, inner = tagged(tagged(item["inner"])[1]["kind"])
        form = "unit" if inner is None else "tuple" if kind == "tuple" else "named"
        numbers = inner["fields"] if form == "named" else inner or []
        is_hiding = inner["has_stripped_fields"] if form == "named" else None in numbers
        public = (printer.crate.item(number) for number in numbers if number is not None)
        fields = {f["name"]: printer.type_or(f["inner"]["struct_field"], "_") for f in public}
        return cls(form, fields, not is_hiding and "non_exhaustive" not in item["attrs"])

    def pattern(self, path: str) -> str:
        """If it is complete, this is also an expression."""
        if self.is_complete and self.form == "unit":
            return path
        if self.is_complete and self.form == "tuple":
            return f"{path}({commas(f'f_{name}' for name in self.fields)})"
        rest = [] if self.is_complete else [".."]
        return f"{path} {{ {commas([*(f'{name}: f_{name}' for name in self.fields), *rest])} }}"

    def uses(self, path: str) -> list[str]:
        # A raw pointer, unlike a reference, is not coerced through `Deref`.
        typed = [
            f"let _: *const {kind} = &raw const f_{name};" for name, kind in self.fields.items()
        ]
        return typed + ([f"it = {self.pattern(path)};"] if self.is_complete else [])


def block(head: str, lines: Iterable[str]) -> Iterator[str]:
    yield f"{head} {{"
    yield from (f"    {line}" for line in lines)
    yield "}"


class Uses:
    """The source that uses one item."""

    def __init__(self, api: Api, definition: str) -> None:
        self.crate, self.item = api.items[definition]
        self.kind, self.inner = tagged(self.item["inner"])
        self.paths = api.paths[definition]
        self.path = self.paths[0]
        self.printer = Printer(api, self.crate)
        self.generics = Generics()
        if "generics" in self.inner and self.kind != "function":
            self.generics = self.printer.generics(self.inner["generics"])
        self.named = self.path + self.generics.names

    def lines(self) -> Iterator[str]:
        match self.kind:
            case "function":
                for number, path in enumerate(self.paths):
                    yield call(self.printer, f"call_{number}", path, self.inner, Generics())
            case "constant":
                for path in self.paths:
                    yield f"const _: {self.printer.type(self.inner['type'])} = {path};"
            case "type_alias":
                yield from self.alias()
            case "struct":
                yield from self.structure()
                yield from self.same_type(self.generics, self.named, self.paths[1:])
                yield from self.impls(self.inner["impls"])
            case "enum":
                yield from self.variants()
                yield from self.same_type(self.generics, self.named, self.paths[1:])
                yield from self.impls(self.inner["impls"])
            case "trait":
                yield from self.trait()
            case _:
                raise NotImplementedError(self.kind)

    def same_type(self, generics: Generics, wanted: str, paths: list[str]) -> Iterator[str]:
        for number, path in enumerate(paths):
            given = f"it: PhantomData<{path}{self.generics.names}>"
            head = generics.signature(f"same_{number}", given, f"PhantomData<{wanted}>")
            yield f"{head} {{ it }}"

    def alias(self) -> Iterator[str]:
        meaning = self.printer.type(self.inner["type"])
        # An alias does not declare the bounds that its associated types need.
        actor = "stateright::actor::Actor"
        needed = [f"{name}: {actor}" for name in self.generics.types if f"<{name} as" in meaning]
        yield from self.same_type(self.generics + Generics(bounds=needed), meaning, self.paths)

    def structure(self) -> Iterator[str]:
        shape = Shape.of(self.printer, self.item)
        head = self.generics.signature("fields", f"mut it: {self.named}")
        yield from block(head, [f"let {shape.pattern(self.path)} = it;", *shape.uses(self.path)])

    def variants(self) -> Iterator[str]:
        variants = [self.crate.item(number) for number in self.inner["variants"]]
        shapes = {variant["name"]: Shape.of(self.printer, variant) for variant in variants}
        for number, path in enumerate(self.paths):
            yield f"mod variants_{number} {{ use {path}::{{{commas(shapes)}}}; }}"
        arms = [
            f"{s.pattern(name)} => {{ {' '.join(s.uses(name))} }}" for name, s in shapes.items()
        ]
        arms += ["_ => {}"] * ("non_exhaustive" in self.item["attrs"])
        head = self.generics.signature("variants", f"mut it: {self.named}")
        yield from block(head, [f"use {self.path}::*;", *block("match it", arms)])
        if all(shape.form == "unit" and shape.is_complete for shape in shapes.values()):
            value = -1
            for variant in variants:
                given = variant["inner"]["variant"]["discriminant"]
                value = int(given["value"]) if given else value + 1
                yield f"const _: () = assert!({self.path}::{variant['name']} as usize == {value});"

    def impls(self, numbers: list[int]) -> Iterator[str]:
        """Inherent items are used one by one, and trait impls with the same bounds together."""
        groups: dict[tuple[str, str, str], list[str]] = defaultdict(list)
        for impl in (self.crate.item(number)["inner"]["impl"] for number in numbers):
            if impl["is_negative"] or impl["blanket_impl"]:
                continue
            try:
                this = self.printer.type(impl["for"])
                printer = replace(self.printer, this=this)
                generics = printer.generics(impl["generics"])
                members = [self.crate.item(number) for number in impl["items"]]
                if impl["trait"] is None:
                    yield from self.members(printer, f"<{this}>", members, generics)
                elif impl["trait"]["path"].split("::")[-1] not in UNSTABLE_TRAITS:
                    generics += self.generics if impl["is_synthetic"] else Generics()
                    trait = printer.path(impl["trait"], self.bindings(printer, members))
                    groups[generics.names, this, generics.where].append(trait)
            except UnnameableError:
                assert impl["trait"], f"{self.path} has methods that cannot be written"
        for number, ((names, this, where), traits) in enumerate(sorted(groups.items())):
            bounds = " + ".join(sorted(traits))
            yield f"fn impls_{number}{names}(it: {this}) -> impl {bounds}{where} {{ it }}"

    @staticmethod
    def bindings(printer: Printer, members: list[Json]) -> Iterator[str]:
        for member in members:
            kind, inner = tagged(member["inner"])
            if kind == "assoc_type" and (bound := printer.type_or(inner["type"], "")):
                yield f"{member['name']} = {bound}"

    @staticmethod
    def members(
        printer: Printer, owner: str, members: list[Json], outer: Generics
    ) -> Iterator[str]:
        for member in members:
            (kind, inner), path = tagged(member["inner"]), f"{owner}::{member['name']}"
            name = f"use_{member['name']}"
            if kind == "function":
                yield call(printer, name, path, inner, outer)
            elif kind == "assoc_const":
                written = replace(printer, elided="'static").type(inner["type"])
                yield f"const {outer.signature(name, '', written)} {{ {path} }}"
            else:
                bounds = printer.bounds(inner["bounds"]) or "Sized"
                yield f"{outer.signature(name, f'it: {path}', f'impl {bounds}')} {{ it }}"

    def trait(self) -> Iterator[str]:
        printer = replace(self.printer, this="This")
        members = [self.crate.item(number) for number in self.inner["items"]]
        generics = self.generics + Generics(types=["This"], bounds=[f"This: {self.named}"])
        others = [path + self.generics.names for path in self.paths[1:]]
        for number, implied in enumerate([printer.bounds(self.inner["bounds"]), *others]):
            if implied:
                head = generics.signature(f"implies_{number}", "it: This", f"impl {implied}")
                yield f"{head} {{ it }}"
        if self.inner["is_dyn_compatible"] and all("function" in m["inner"] for m in members):
            yield f"{self.generics.signature('as_object', f'_: &dyn {self.named}')} {{}}"
        yield from self.members(printer, f"<This as {self.named}>", members, generics)
        yield from self.impls(self.inner["implementations"])
        # A trait with no members only names its bounds, through a blanket impl.
        if members:
            required = [m for m in members if not m["inner"].get("function", {}).get("has_body")]
            try:
                yield from [*self.implement("All", members), *self.implement("Required", required)]
            except UnnameableError:
                yield "// No outside type can implement it, as a signature has a private type."

    def implement(self, name: str, members: list[Json]) -> Iterator[str]:
        """For a type of which nothing is known but that it has the supertraits."""
        supertraits = self.printer.bounds(self.inner["bounds"])
        assumed = Generics(types=["Any"], bounds=[f"Self: {supertraits}"] if supertraits else [])
        generics = self.generics + assumed
        yield f"struct {name}<Any>(Any);"
        head = f"impl{generics.names} {self.named} for {name}<Any>{generics.where}"
        yield from block(head, map(self.define, members))

    def define(self, member: Json) -> str:
        kind, inner = tagged(member["inner"])
        if kind == "assoc_type":
            return f"type {member['name']} = ();"
        printer, signature = self.printer, inner["sig"]
        inputs = commas(
            f"{name if name == 'self' else '_'}: {printer.type(node)}"
            for name, node in signature["inputs"]
        )
        output = printer.type(signature["output"]) if signature["output"] else ""
        head = printer.generics(inner["generics"]).signature(member["name"], inputs, output)
        return f"{head} {{ loop {{}} }}"


def source(api: Api, commit: str) -> Iterator[str]:
    yield HEADER.format(commit=commit)
    for definition, paths in sorted(api.paths.items(), key=lambda entry: entry[1][0]):
        lines = [f"use {path} as _;" for path in paths]
        if definition in api.items and "module" not in api.items[definition][1]["inner"]:
            lines += Uses(api, definition).lines()
        if any("PhantomData" in line for line in lines):
            lines.insert(0, "use super::PhantomData;")
        yield from block(f"mod of_{paths[0].replace('::', '__')}", lines)
        yield ""


def document(commit: str, folder: Path) -> list[Crate]:
    """The rustdoc of that commit, hidden items included."""
    archive = subprocess.check_output(["git", "archive", commit], cwd=HERE.parents[2])
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    target = Path(os.environ.get("CARGO_TARGET_DIR", folder / "target")).resolve()
    settings = {
        "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
        "CARGO_TARGET_DIR": str(target),
        "RUSTC_BOOTSTRAP": "1",
        "RUSTDOCFLAGS": "-Zunstable-options --output-format json --document-hidden-items",
    }
    command = ["cargo", "doc", "--locked", "--lib", "--no-deps"]
    command += [f"--package={name.replace('_', '-')}" for name in CRATES]
    subprocess.run(command, cwd=folder, env=os.environ | settings, check=True)
    crates = [Crate(json.loads((target / f"doc/{name}.json").read_bytes())) for name in CRATES]
    if (found := crates[0].document["format_version"]) != RUSTDOC_FORMAT:
        raise SystemExit(f"rustdoc wrote format {found}; this reads {RUSTDOC_FORMAT} (Rust 1.95)")
    return crates


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = parser.parse_args().commit
    with tempfile.TemporaryDirectory() as folder:
        api = Api(document(commit, Path(folder)))
    (HERE / "src/lib.rs").write_text("\n".join(source(api, commit)), encoding="utf-8")


if __name__ == "__main__":
    main()
