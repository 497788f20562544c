#include "io/assets/image_file.h"
#include "io/scratch.h"
#include "io/toml/toml_text.h"
#include "viewer/model/workspace.h"

namespace bulti::viewer {
namespace {

using ::testing::HasSubstr;
using testing::must;

const std::string kOriginal = "# Sparks\n[[emitter]]\nrate = 10  # few\n";

class OpenDocument : public ::testing::Test {
protected:
    void set(std::string key, std::string_view value) {
        const Edit edit{Edit::Kind::Set,
                        {"emitter", std::size_t{0}, std::move(key)},
                        must(io::format::parse_value(value))};
        must(document.apply({&edit, 1}));
    }

    /// A change is reported once it has held still from one poll to the next.
    void follow() {
        document.poll();
        document.poll();
    }

    [[nodiscard]] std::string on_disk() const { return testing::contents(folder / "a.toml"); }

    testing::Scratch folder;
    Document document = must(Document::open(folder.write("a.toml", kOriginal)));
};

TEST_F(OpenDocument, AnEditReachesTheSceneAtOnceAndTheDiskOnSaving) {
    set("rate", "25");
    EXPECT_EQ(document.draft()->file.scene.effect.emitters[0].rate.value_or(Rate()).value, 25);
    EXPECT_TRUE(document.modified());
    EXPECT_EQ(on_disk(), kOriginal);
    must(document.save());
    EXPECT_EQ(on_disk(), "# Sparks\n[[emitter]]\nrate = 25  # few\n");
    EXPECT_FALSE(document.modified());

    const std::uint64_t revision = document.revision();
    follow();
    EXPECT_EQ(document.revision(), revision) << "its own save is no outside edit";
    EXPECT_TRUE(document.can_undo());
}

TEST_F(OpenDocument, AGestureIsUndoneAsOne) {
    set("rate", "11");
    set("rate", "12");
    document.end_gesture();
    set("spread", "5");
    const std::string latest = document.text();
    document.undo();
    EXPECT_THAT(document.text(), HasSubstr("rate = 12"));
    document.undo();
    EXPECT_EQ(document.text(), kOriginal);
    EXPECT_FALSE(document.modified());
    document.redo();
    document.redo();
    EXPECT_EQ(document.text(), latest);
    document.undo();
    set("drag", "1");
    EXPECT_FALSE(document.can_redo());
}

TEST_F(OpenDocument, KeysThatAnEditLeavesIdleGoWithIt) {
    set("shape", "{ type = 'sphere', radius = 2, surface = true }");
    document.end_gesture();
    const Edit edit{Edit::Kind::Set,
                    {"emitter", std::size_t{0}, "shape", "type"},
                    io::format::text_node("box")};
    must(document.apply({&edit, 1}));
    EXPECT_THAT(document.text(), HasSubstr(R"(shape = { type = "box", surface = true })"));
    EXPECT_TRUE(document.faults().empty());
    document.undo();
    EXPECT_THAT(document.text(), HasSubstr("radius = 2"));
}

TEST_F(OpenDocument, AnOutsideEditIsLoadedOnceItIsWhole) {
    folder.write("a.toml", "");
    document.poll();
    EXPECT_EQ(document.text(), kOriginal);
    folder.write("a.toml", "[[emitter]]\nrat = 3\n");
    follow();
    EXPECT_THAT(to_string(document.faults()), HasSubstr("a.toml:2:1"));
    folder.write("a.toml", "[[emitter");
    follow();
    EXPECT_EQ(document.draft(), nullptr);
    std::filesystem::remove(folder / "a.toml");
    follow();
    EXPECT_EQ(document.faults().at(0).code, Code::CannotRead);
    folder.write("a.toml", kOriginal);
    follow();
    EXPECT_TRUE(document.faults().empty());
}

TEST_F(OpenDocument, ASaveNeverOverwritesAnOutsideEditUnasked) {
    set("rate", "25");
    folder.write("a.toml", "seed = 1\n");
    must(document.save());  // Before any poll has seen it.
    EXPECT_TRUE(document.in_conflict());
    EXPECT_EQ(on_disk(), "seed = 1\n");

    folder.write("a.toml", "seed = 2\n");
    must(document.overwrite());  // The user has agreed to lose only the version before.
    EXPECT_TRUE(document.in_conflict());
    EXPECT_EQ(on_disk(), "seed = 2\n");

    must(document.overwrite());
    EXPECT_FALSE(document.in_conflict());
    EXPECT_THAT(on_disk(), HasSubstr("rate = 25"));
}

TEST_F(OpenDocument, AnOutsideEditNeverDiscardsUnsavedOnes) {
    set("rate", "25");
    folder.write("a.toml", "seed = 1\n");
    follow();
    EXPECT_TRUE(document.in_conflict());
    EXPECT_THAT(document.text(), HasSubstr("rate = 25"));
    document.take_outside();
    EXPECT_EQ(document.text(), "seed = 1\n");
    EXPECT_FALSE(document.modified());
    document.undo();
    EXPECT_THAT(document.text(), HasSubstr("rate = 25"));
}

TEST_F(OpenDocument, ATextureIsFollowedEvenBeforeItExists) {
    set("texture", "'dot.png'");
    EXPECT_FALSE(document.faults().empty());
    for (const std::uint32_t width : {2U, 64U}) {
        must(io::write_image(folder / "dot.png", Image::blank(width, 2, Encoding::Srgb8),
                             io::ImageFormat::Png));
        follow();
        ASSERT_TRUE(document.faults().empty());
        EXPECT_EQ(document.draft()->file.scene.effect.emitters[0].texture.image->width, width);
    }
}

TEST_F(OpenDocument, ClosingWaitsForASaveThatWasRefused) {
    set("rate", "25");
    folder.write("a.toml", "seed = 1\n");
    Workspace workspace{
        .document = std::move(document), .request = Request::Save, .leaving = Leaving::AfterSaving};
    workspace.settle();
    EXPECT_EQ(workspace.leaving, Leaving::No);
}

TEST_F(OpenDocument, UnsavedEditsCanBeCopiedWithoutReplacingAnything) {
    EXPECT_FALSE(document.save_copy());
    folder.write("a.unsaved.toml", "older");
    set("rate", "25");
    EXPECT_EQ(document.save_copy(), folder / "a.unsaved-2.toml");
    EXPECT_EQ(testing::contents(folder / "a.unsaved-2.toml"), document.text());
    EXPECT_EQ(testing::contents(folder / "a.unsaved.toml"), "older");
    EXPECT_EQ(on_disk(), kOriginal);
}

TEST_F(OpenDocument, AFileInUtf16IsShownAndAnEditSaysWhyItCannotBeMade) {
    std::string wide = "\xFF\xFE";
    for (const char letter : kOriginal) {
        wide += {letter, '\0'};
    }
    document = must(Document::open(folder.write("wide.toml", wide)));
    EXPECT_EQ(document.draft()->file.scene.effect.emitters.at(0).rate.value_or(Rate()).value, 10);
    const Edit edit{Edit::Kind::Remove, {"emitter", std::size_t{0}, "rate"}, {}};
    EXPECT_THAT(testing::complaint(document.apply({&edit, 1})), HasSubstr("save it as UTF-8"));
}

}  // namespace
}  // namespace bulti::viewer
