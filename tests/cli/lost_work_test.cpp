// No command replaces a person's work, or mixes the frames of two runs.
#include "cli/tool_test.h"
#include "io/assets/image_file.h"

namespace bulti::testing {
namespace {

constexpr std::string_view kHandWritten = "[[emitter]]\nrate = 7  # took all day\n";

std::string torus_scene(const std::string& radius) {
    return "[gd_scene format=3]\n[sub_resource type=\"TorusMesh\" id=\"1\"]\nouter_radius = " +
           radius + "\n[node name=\"P\" type=\"CPUParticles3D\"]\nmesh = SubResource(\"1\")\n";
}

class LostWork : public Tool {
public:
    void expect_spared(const std::string& name, std::string_view text, const Arguments& command,
                       const std::string& words) const {
        folder.write(name, text);
        expect_failure(command, 1, words);
        EXPECT_EQ(contents(folder / name), text);
    }

    /// Both commands write b.toml, and differently.
    void expect_only_own_output_replaced(const Arguments& first, const Arguments& second) const {
        expect_spared("b.toml", kHandWritten, first, "b.toml: error[cannot-write]");
        folder.write("b.toml", "");
        ASSERT_EQ(run(first).status, 0);
        const std::string own = contents(folder / "b.toml");
        expect_spared("b.toml", own + "[[camera]]\n", second, "has been edited");
        expect_spared("b.toml", std::string(own).insert(own.find('\n'), "\nseed = 4"), second,
                      "has been edited");
        const std::string bare = own.substr(0, own.rfind("\n# Bulti replaces"));
        expect_spared("b.toml", bare + "[[camera]]\n", first, "written by hand");

        // Losing its checksum, or gaining Windows' line ends, is no edit.
        folder.write("b.toml", bare);
        EXPECT_EQ(run(first).status, 0);
        std::string from_windows;
        for (const char letter : own) {
            from_windows += letter == '\n' ? "\r\n" : std::string(1, letter);
        }
        folder.write("b.toml", from_windows);
        EXPECT_EQ(run(second).status, 0);
        EXPECT_NE(contents(folder / "b.toml"), own);
        EXPECT_EQ(run(first).status, 0);
        EXPECT_EQ(contents(folder / "b.toml"), own);
        EXPECT_EQ(run({"check", "b.toml"}).status, 0);
    }
};

TEST_F(LostWork, CompileReplacesOnlyAPack) {
    for (const std::string name : {"mine.toml", "mine", "mine.bfx"}) {
        expect_spared(name, kHandWritten, {"compile", "a.toml", "-o", name}, "not an effect pack");
    }
    folder.write("a.bfx", "");
    EXPECT_EQ(run({"compile", "a.toml", "-o", "a.bfx"}).status, 0);
    EXPECT_EQ(run({"compile", "a.bfx", "-o", "a.bfx"}).status, 0);
}

TEST_F(LostWork, ImportReplacesOnlyItsOwnUntouchedScene) {
    folder.write("a.tscn", torus_scene("2.0"));
    folder.write("b.tscn", torus_scene("3.0"));
    expect_only_own_output_replaced({"import", "a.tscn", "-o", "b.toml"},
                                    {"import", "b.tscn", "-o", "b.toml"});
}

TEST_F(LostWork, ImportSparesAGeneratedFileThatWasEdited) {
    folder.write("a.tscn", torus_scene("2.0"));
    const Arguments command{"import", "a.tscn", "-o", "b.toml"};
    ASSERT_EQ(run(command).status, 0);
    const io::Path mesh = *std::filesystem::directory_iterator(folder / "b_files");
    expect_spared("b_files/" + io::utf8_from_path(mesh.filename()), "sculpted", command,
                  "is not as Bulti wrote it");
}

TEST_F(LostWork, BakeReplacesOnlyItsOwnUntouchedEffect) {
    const auto bake = [](const std::string& grid) -> Arguments {
        return {"bake",      "a.toml", "-o",       "s.png",  "--size", "16x16",
                "--samples", "1",      "--effect", "b.toml", "--grid", grid};
    };
    expect_only_own_output_replaced(bake("2x1"), bake("1x2"));
}

TEST_F(LostWork, SkipExistingRefusesTheFramesOfAnotherRun) {
    const auto texture = [this](std::uint32_t width) {
        must(io::write_image(folder / "t.png", Image::blank(width, 2, Encoding::Srgb8),
                             io::ImageFormat::Png));
    };
    const std::string scene = "render.size = [48, 32]\n[[emitter]]\ntexture = 't.png'\n";
    for (const std::string kind : {".png", ".exr"}) {
        texture(2);
        folder.write("a.toml", scene);
        output_of({"render", "a.toml", "-o", "%d" + kind, "--frames", "1:1", "--seed", "5"});
        const auto resume = [&](Arguments options, const std::string& seed = "5") {
            options.insert(options.begin(), {"render", "a.toml", "-o", "%d" + kind, "--frames",
                                             "0:2", "--skip-existing", "--seed", seed});
            return options;
        };
        expect_failure(resume({"--size", "8x8"}), 1, "size=48x32, and this run has size=8x8");
        expect_failure(resume({}, "6"), 1, "seed=5, and this run has seed=6");
        expect_failure(resume({"--fps", "30"}), 1, "give the --fps");
        expect_failure(resume({"--samples", "2"}), 1, "samples=2");
        expect_failure(resume({"--motion-blur", "0.5", "--samples", "16"}), 1, "1" + kind);
        expect_failure(resume({"--target", "depth"}), 1, "target=");
        expect_failure(resume({"--overlay"}), 1, "overlay=true");
        expect_failure(
            {"render", "a.toml", "-o", "%d" + kind, "--frames", "2:3", "--skip-existing"}, 1,
            "seed=5, and this run has seed=0");
        texture(4);
        expect_failure(resume({}), 1, "a file has changed");
        texture(2);
        folder.write("a.toml", scene + "spread = 3");
        expect_failure(resume({}), 1, "a file has changed");

        folder.write("a.toml", "# Only a comment, and what --seed replaces.\r\nseed = 9\n" + scene);
        output_of(resume({}));
        EXPECT_TRUE(folder.names().contains("2" + kind));
        expect_spared("2" + kind, contents(folder / "t.png"), resume({}), "does not say how");
    }
}

#ifdef __linux__

TEST_F(LostWork, AStampedPictureIsSoundToAnotherReader) {
    EXPECT_THAT(shell_output(R"(
        bulti render a.toml -o a.png --time 0.5
        bulti render a.toml -o a.exr --time 0.5
        for file in a.png a.exr; do
            ffmpeg -v error -xerror -err_detect crccheck+explode -i $file -f null -
            ffprobe -v error -show_entries frame_tags=bulti -of csv=p=0 $file
        done)"),
                ::testing::MatchesRegex("(size=48x32 [^\n]* time=0.5\n+){2}"));
}

#endif

}  // namespace
}  // namespace bulti::testing
