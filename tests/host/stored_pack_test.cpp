// Files stored with one release open in every later one. See tests/fixtures/README.md.
#include "effects/pack/pack.h"
#include "host/game.h"
#include "io/scratch.h"
#include "packer/packer.h"
#include "support/gpu_test.h"
#include "support/images.h"

#include <bulti/packer.h>

#include <cstring>

namespace bulti::testing {
namespace {

constexpr std::size_t kRevisionOffset = 32;

/// In tests/fixtures, oldest first: a folder, and a pack of its scene.
constexpr std::array<std::pair<const char*, const char*>, 3> kFixtures{
    {{"format1", "d3d12.bfx"}, {"format1", "vulkan.bfx"}, {"format2", "effect.bfx"}}};

io::Path fixture(const std::string& folder, const std::string& name) {
    return io::path_from_utf8(BULTI_SOURCE_DIR "/tests/fixtures/" + folder + "/" + name);
}

Bytes stored_pack(const std::string& folder, const std::string& name) {
    const std::string text = contents(fixture(folder, name));
    const std::span<const std::byte> bytes = std::as_bytes(std::span(text));
    return {bytes.begin(), bytes.end()};
}

Bytes fresh_pack(const io::Path& file) {
    return must(packer::pack_file(file, GpuTest::api(), &GpuTest::shaders())).bytes;
}

Result<packer::Packed> recompiled(const Bytes& pack) {
    return packer::repack(pack, GpuTest::api(), &GpuTest::shaders());
}

Bytes with_revision(Bytes pack, std::uint32_t revision) {
    std::memcpy(&pack[kRevisionOffset], &revision, sizeof(revision));
    effects::seal_pack(pack);
    return pack;
}

struct Showing {
    std::vector<Image> pictures;
    std::size_t lights = 0;
};

/// Every kind of pass, alone and then sorted among the particles of a pack made today.
Showing show(const Bytes& pack) {
    Game game;
    const fx::Instance instance = must(game.system.play(must(game.system.load(pack))));
    must(game.system.set(instance, "heat", 2));
    game.step(1.2);
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    fx::View view = view_of(*canvas, {.perspective = true});
    view.depth = must(game.system.wrap(canvas->depth()));
    Showing showing{{game.shoot(*canvas, view, 0.0F)}, game.lights().size()};

    canvas->begin(Pass::Opaque);
    EXPECT_TRUE(game.system.draw_distortion(game.engine.commands(), view_of(*canvas)));
    canvas->end();
    showing.pictures.push_back(picture_of(*canvas));

    game.play(still_square("color = [0, 1, 0, 0.5]"));
    game.step(0.1);
    showing.pictures.push_back(game.shoot(*canvas, view));
    return showing;
}

TEST(StoredPacks, EveryOneCompilesAgainAsItsSceneDoes) {
    for (const auto& [folder, name] : kFixtures) {
        EXPECT_TRUE(must(recompiled(stored_pack(folder, name))).bytes ==
                    fresh_pack(fixture(folder, "scene.toml")))
            << folder;
    }
}

TEST(StoredPacks, ThatOfThisRevisionPlaysWithNoCompilerAsItsSceneDoesToday) {
    SCOPED_TRACE("old programs must go on working; see tests/fixtures/README.md");
    const auto& [folder, name] = kFixtures.back();
    const Bytes fresh = fresh_pack(fixture(folder, "scene.toml"));
    const Bytes stored = stored_pack(folder, name);
    const Showing expected = show(fresh);
    const Showing actual = show(stored);
    EXPECT_GT(expected.lights, 20U);
    EXPECT_EQ(actual.lights, expected.lights);
    for (std::size_t index = 0; index < expected.pictures.size(); ++index) {
        const Image& picture = expected.pictures[index];
        const float content =
            difference(picture, Image::blank(kSide, kSide, Encoding::Float32)).mean;
        EXPECT_LT(difference(actual.pictures[index], picture).mean, 0.02F * content) << index;
    }
}

TEST(StoredPacks, OneOfFormatOneSaysHowToMigrateAndThenPlays) {
    Game game;
    const Bytes old = stored_pack("format1", "vulkan.bfx");
    EXPECT_THAT(game.system.load(old), fails_with(Code::Unsupported, "bulti compile"));
    EXPECT_GT(show(must(fx::recompile_pack(old, GpuTest::api()))).lights, 20U);
}

TEST(StoredPacks, TheFireOfTheGalleryIsUnderAHundredKilobytes) {
    EXPECT_LT(fresh_pack(io::path_from_utf8(BULTI_SOURCE_DIR "/gallery/effects/fire.toml")).size(),
              100'000U);
}

TEST(StoredPacks, OtherRevisionsAreNeverRunAndAlwaysCompileAgain) {
    const Bytes& pack = pack_of(still_square());
    Game game;
    const Bytes older = with_revision(pack, effects::kProgramRevision - 1);
    const Bytes newer = with_revision(pack, effects::kProgramRevision + 1);
    EXPECT_THAT(game.system.load(older), fails_with(Code::Unsupported, "recompile_pack"));
    EXPECT_THAT(game.system.load(newer), fails_with(Code::NewerFormat, "bulti compile"));
    EXPECT_TRUE(must(fx::recompile_pack(older, GpuTest::api())) == pack);
    EXPECT_TRUE(must(recompiled(newer)).bytes == pack);
}

TEST(StoredPacks, KeepFilesFromOtherFoldersAndNotWhereTheyWereMade) {
    Bytes pack;
    {
        const Scratch folder;
        folder.write("art/불티 1.png", contents(fixture("format1", "sheet.png")));
        pack = fresh_pack(folder.write("effects/fire/a.toml",
                                       "[[emitter]]\ntexture = '..\\..\\art\\불티 1.png'"));
    }
    const std::vector<effects::PackedFile> sources = must(effects::read_pack_sources(pack));
    ASSERT_EQ(sources.size(), 2U);
    EXPECT_EQ(sources[0].path, "effects/fire/a.toml");
    EXPECT_EQ(sources[1].path, "art/불티 1.png");
    EXPECT_TRUE(must(recompiled(pack)).bytes == pack);
}

TEST(StoredPacks, ASourceThatLeavesItsFolderIsRefused) {
    const Scratch folder;
    const std::string inside_scratch = io::utf8_from_path(folder / "a.toml");
    const std::string climbing =
        "../" + io::utf8_from_path((folder / "a.toml").parent_path().filename()) + "/a.toml";
    for (const std::string& path : {inside_scratch, climbing, std::string()}) {
        const Bytes pack = must(effects::write_pack(
            {}, GpuTest::api(), nullptr, std::array{effects::PackedFile{path, "[[emitter]]"}}));
        EXPECT_THAT(recompiled(pack), fails_with(Code::DamagedFile, "outside"));
    }
    EXPECT_TRUE(folder.names().empty());
}

}  // namespace
}  // namespace bulti::testing
