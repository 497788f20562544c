// What helps a new user: starters, the schema, completion and the man page. The last three are
// given to the programs that they are for.
#include "cli/tool_test.h"

namespace bulti::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

using Starting = Tool;

TEST_F(Starting, EachStarterIsItsGalleryEffectAndNeedsNoOtherFile) {
    const io::Path gallery = io::path_from_utf8(BULTI_SOURCE_DIR) / "gallery/effects";
    for (const std::string name :
         {"fire", "smoke", "sparks", "fountain", "magic", "explosion", "bubbles"}) {
        const std::string file = name + ".toml";
        EXPECT_EQ(run({"new", name, "--from", name}).status, 0);
        EXPECT_THAT(contents(folder / file), ::testing::StartsWith(contents(gallery / file)));
        EXPECT_EQ(run({"check", file}).messages, "");
    }
}

TEST_F(Starting, NewReplacesNothing) {
    const std::string before = contents(folder / "a.toml");
    expect_failure({"new", "a"}, 1, "there already");
    expect_failure({"new", "a.toml"}, 1, "there already");
    expect_failure({"new", "none/b"}, 1, "folder does not exist");
    expect_failure({"new", ""}, 2, "NAME");
    expect_failure({"new", "b", "--from", "fier"}, 2, "\"fire\"");
    EXPECT_EQ(contents(folder / "a.toml"), before);
}

#ifdef __linux__

// Prints what the validator gets wrong, and then whether it had enough files to go by.
constexpr std::string_view kSchemaCheck = R"(
import json, pathlib, re, sys, tomllib
from jsonschema import Draft7Validator
schema = json.load(open("schema.json"))
Draft7Validator.check_schema(schema)
validator = Draft7Validator(schema)
source = pathlib.Path(sys.argv[1])
good = [file.read_text() for file in source.glob("gallery/**/*.toml")]
for page in ("format.md", "scenes.md", "shaders.md", "expressions.md"):
    blocks = re.findall(r"```toml\n(.*?)```", (source / "docs" / page).read_text(), re.S)
    good += [block for block in blocks if "lifetme" not in block]
for text in good:
    for error in validator.iter_errors(tomllib.loads(text)):
        print("refused", list(error.path), error.message)
for file in pathlib.Path().glob("bad*.toml"):
    if validator.is_valid(tomllib.loads(file.read_text())):
        print("accepted", file.read_text())
print(len(good) > 30)
)";

TEST_F(Starting, AValidatorTakesTheGalleryAndTheManualAndRefusesWhatCheckDoes) {
    int count = 0;
    for (const std::string keys :
         {"raet = 1", "spread = 181", "blend = 'add'", "color = '#12345'", "color = [1, 1, 1, 2]",
          "position = [1, 2]", "lifetime = { over_life = [[0, 1]] }", "capacity = 1.5",
          "size = { over_life = [[2, 1]] }", "texture = 'builtin:dots'", "shape = 'ball'",
          "mesh = 'a.fbx'", "on_death = { emiter = 'a' }", "size = { expr = 1 }"}) {
        const std::string file = "bad" + std::to_string(count++) + ".toml";
        folder.write(file, "[[emitter]]\n" + keys);
        EXPECT_EQ(run({"check", file}).status, 1) << keys;
    }
    folder.write("validate.py", kSchemaCheck);
    environment = {{"SOURCE", BULTI_SOURCE_DIR}};
    EXPECT_EQ(shell_output(R"(bulti schema > schema.json; /usr/bin/python3 validate.py "$SOURCE")"),
              "True\n");
}

TEST_F(Starting, BashCompletesCommandsOptionsChoicesAndFiles) {
    folder.write("a b.toml", "");
    folder.write("a.txt", "");
    EXPECT_EQ(shell_output(R"(
        set +e
        source <(bulti completion bash)
        try() {
            COMP_WORDS=(bulti "$@") COMP_CWORD=$#
            _bulti bulti "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
            printf '%s\n' "${COMPREPLY[@]}" | LC_ALL=C sort | paste -sd,
        }
        try ren; try bake --gr; try new x --from s; try bake --alpha = p; try check a
        try render --fps '')"),
              "render\n--grid\nsmoke,sparks\npremultiplied\na b.toml,a.toml\n\n");
}

TEST_F(Starting, FishCompletesCommandsOptionsChoicesAndFiles) {
    EXPECT_EQ(shell_output(R"(
        bulti completion fish > .fish
        HOME=$PWD/.home fish -c 'source .fish
            for line in ren "bake --gr" "new x --from sm" "check a."; complete -C "bulti $line"; end' |
            cut -f 1)"),
              "render\n--grid\nsmoke\na.toml\n");
}

TEST_F(Starting, ZshCompletesCommandsOptionsChoicesAndFiles) {
    // Its completion runs only in the line editor, so this types into a terminal.
    folder.write(".zshrc", R"(
        autoload -U compinit; compinit -D -u
        source <(command bulti completion zsh)
        bulti() { print -r -- "$*" >> typed }
    )");
    EXPECT_EQ(
        shell_output(R"sh(
        ZDOTDIR=$PWD TERM=dumb timeout 60 zsh -fc '
            zmodload zsh/zpty
            zpty shell zsh -d -i
            zpty -r shell prompt "*[%#] *"
            for line in ren "bake --gr" "new x --from sm" "bake --alpha=p" "check a"; do
                zpty -w shell "bulti $line$(printf "\t")"
            done
            zpty -w shell exit
            zpty -r shell > /dev/null || true'
        cat typed)sh"),
        "render\nbake --grid\nnew x --from smoke\nbake --alpha=premultiplied\ncheck a.toml\n");
}

TEST_F(Starting, TheManPageFormatsWithNoWarning) {
    const Outcome page = shell("bulti manual | groff -man -ww -Tascii -P-cbou");
    EXPECT_EQ(page.status, 0);
    EXPECT_EQ(page.messages, "");
    EXPECT_THAT(page.output,
                AllOf(HasSubstr("bulti bake --output OUT FILE"),
                      HasSubstr("-o 'f%04d.png' --frames 0:59"), HasSubstr("EXIT STATUS")));
}

#endif

}  // namespace
}  // namespace bulti::testing
