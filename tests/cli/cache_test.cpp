// The disk cache, and the shaders and pipelines that go through it.
#include "gpu/context.h"
#include "gpu/shader_cache.h"
#include "io/scratch.h"
#include "session/disk_cache.h"
#include "support/gpu_test.h"

#include <atomic>
#include <thread>

namespace bulti::tool {
namespace {

using testing::must;

class Cache : public ::testing::Test {
protected:
    [[nodiscard]] std::vector<io::Path> files() const {
        return {std::filesystem::directory_iterator(folder), {}};
    }

    testing::Scratch scratch;
    io::Path folder = scratch / "cache";
    DiskCache cache{folder, 1};
};

TEST_F(Cache, AnEntryIsSeenOnlyUnderItsKeyAndByItsBuild) {
    cache.store(7, "seven");
    EXPECT_EQ(DiskCache(folder, 1).load(7), "seven");
    EXPECT_EQ(DiskCache(folder, 1).load(8), std::nullopt);
    EXPECT_EQ(DiskCache(folder, 2).load(7), std::nullopt);
}

TEST_F(Cache, EveryTruncationAndEveryChangedByteIsAMissAndIsMended) {
    cache.store(7, "some bytecode");
    const io::Path file = files().at(0);
    const std::string whole = must(io::read_file(file, 100));
    for (std::size_t at = 0; at < whole.size(); ++at) {
        std::string changed = whole;
        changed[at] ^= 1;
        for (const std::string& damaged : {whole.substr(0, at), changed}) {
            must(io::write_file(file, damaged));
            EXPECT_EQ(cache.load(7), std::nullopt) << at;
        }
    }
    cache.store(7, "some bytecode");
    EXPECT_EQ(cache.load(7), "some bytecode");
}

TEST_F(Cache, AFolderThatCannotBeMadeKeepsNothing) {
    must(io::write_file(folder, "a file is in the way"));
    cache.store(7, "seven");
    EXPECT_EQ(cache.load(7), std::nullopt);
    EXPECT_EQ(must(io::read_file(folder, 100)), "a file is in the way");
}

TEST_F(Cache, TrimmingRemovesTheOldestEntriesAndNoOtherFiles) {
    cache.store(1, std::string(600, 'a'));
    const io::Path oldest = files().at(0);
    std::filesystem::last_write_time(
        oldest, std::filesystem::last_write_time(oldest) - std::chrono::hours(1));
    cache.store(2, std::string(600, 'b'));
    must(io::write_file(folder / "notes.txt", std::string(2000, 'c')));
    DiskCache(folder, 1, 1000).store(3, "new");
    EXPECT_FALSE(cache.load(1));
    EXPECT_TRUE(cache.load(2) && cache.load(3));
    EXPECT_TRUE(std::filesystem::exists(folder / "notes.txt"));
}

// The two share nothing but the folder, as two processes would.
TEST_F(Cache, TwoWritersNeverShowEachOtherHalfAnEntry) {
    const std::array<std::string, 2> contents{std::string(50000, 'a'), std::string(30000, 'b')};
    std::atomic<int> whole = 0;
    std::atomic<int> torn = 0;
    const auto race = [&](const std::string& mine) {
        DiskCache own(folder, 1);
        for (int turn = 0; turn < 20; ++turn) {
            own.store(7, mine);
            if (const std::optional<std::string> read = own.load(7)) {
                ++(read == contents[0] || read == contents[1] ? whole : torn);
            }
        }
    };
    std::thread other(race, contents[1]);
    race(contents[0]);
    other.join();
    EXPECT_EQ(torn, 0);
    EXPECT_GT(whole, 0);
    EXPECT_EQ(files().size(), 1U);
}

class CountingStore final : public gpu::BlobStore {
public:
    explicit CountingStore(gpu::BlobStore& inner) : inner_(inner) {}

    std::optional<std::string> load(std::uint64_t key) override { return inner_.load(key); }
    void store(std::uint64_t key, std::string_view bytes) override {
        ++stores;
        inner_.store(key, bytes);
    }

    int stores = 0;

private:
    gpu::BlobStore& inner_;
};

TEST_F(Cache, ASecondRunCompilesOnlyWhatHasChanged) {
    const gpu::Api api = testing::GpuTest::api();
    const gpu::SourceFile file{"a.hlsl", R"(
        RWStructuredBuffer<uint2> output : register(u3);
        [numthreads(1, 1, 1)] void write() { output[0] = VALUE; })"};
    CountingStore store(cache);
    const auto run = [&](std::string_view defines) {
        store.stores = 0;
        const auto context = must(gpu::open_context({.api = api, .pipeline_store = &store}));
        const gpu::ShaderPointer shader = must(must(gpu::make_storing_compiler(api, &store))
                                                   ->get({.files = {&file, 1},
                                                          .path = file.path,
                                                          .entry = "write",
                                                          .defines = defines}));
        must(context->device().create_pipeline(gpu::ComputePipelineDesc{"write", shader}));
        return *shader;
    };
    const gpu::Shader compiled = run("#define VALUE 1\n");
    EXPECT_EQ(store.stores, api == gpu::Api::Vulkan ? 2 : 1);
    const gpu::Shader loaded = run("#define VALUE 1\n");
    EXPECT_EQ(store.stores, 0);
    EXPECT_EQ(loaded.bytecode, compiled.bytecode);
    EXPECT_EQ(loaded.bindings, compiled.bindings);
    EXPECT_NE(run("#define VALUE 2\n").bytecode, compiled.bytecode);
}

}  // namespace
}  // namespace bulti::tool
